FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp \
  && npm install --global --prefix /opt/headrace /tmp/headrace-*.tgz

FROM node:20-bookworm-slim AS headrace
COPY --from=build /opt/headrace /opt/headrace
ENV PATH=/opt/headrace/bin:$PATH
# A new volume starts with what the image has in its place.
RUN headrace init /project --example nyc && mkdir /data && chown -R node:node /project /data
USER node
WORKDIR /project
VOLUME ["/project", "/data"]
EXPOSE 4747
ENTRYPOINT ["headrace", "--data", "/data"]
CMD ["serve", "--host", "0.0.0.0", "--port", "4747"]

# For workers that run spark-submit themselves.
FROM headrace AS headrace-spark
USER root
RUN apt-get update \
  && apt-get install --yes --no-install-recommends openjdk-17-jre-headless procps python3-pip \
  && pip install --break-system-packages --no-cache-dir pyspark==3.5.8 \
  && rm -rf /var/lib/apt/lists/*
USER node

FROM headrace
