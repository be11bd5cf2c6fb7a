import java.io.File;
import java.io.FileOutputStream;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.http.server.HttpFSServerWebServer;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;

/** A standby and an active NameNode, a DataNode and HttpFS. Arguments: a folder and a first port. */
public class Hdfs {
  public static void main(String[] args) throws Exception {
    File dir = new File(args[0]);
    int port = Integer.parseInt(args[1]);

    Configuration conf = new HdfsConfiguration();
    conf.set("dfs.permissions.superusergroup", "nobody");
    conf.setBoolean("dfs.namenode.delegation.token.always-use", true);
    conf.set("hadoop.proxyuser." + System.getProperty("user.name") + ".hosts", "*");
    conf.set("hadoop.proxyuser." + System.getProperty("user.name") + ".groups", "*");
    MiniDFSNNTopology topology = new MiniDFSNNTopology().addNameservice(
        new MiniDFSNNTopology.NSConf("local")
            .addNN(new MiniDFSNNTopology.NNConf("standby").setIpcPort(port).setHttpPort(port + 1))
            .addNN(new MiniDFSNNTopology.NNConf("active").setIpcPort(port + 2).setHttpPort(port + 3)));
    MiniDFSCluster cluster = new MiniDFSCluster.Builder(conf, new File(dir, "data"))
        .nnTopology(topology)
        .build();
    cluster.transitionToActive(1);

    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", "hdfs://127.0.0.1:" + (port + 2));
    site.set("dfs.replication", "1");
    site.writeXml(new FileOutputStream(new File(dir, "core-site.xml")));
    for (String name : new String[] {"home", "config", "log", "temp"}) {
      System.setProperty("httpfs." + name + ".dir", dir.getPath());
    }
    System.setProperty("httpfs.http.hostname", "127.0.0.1");
    System.setProperty("httpfs.http.port", String.valueOf(port + 4));
    Files.writeString(new File(dir, "httpfs-site.xml").toPath(), "<configuration>"
        + "<property><name>httpfs.http.hostname</name><value>127.0.0.1</value></property>"
        + "<property><name>httpfs.http.port</name><value>" + (port + 4) + "</value></property>"
        + "</configuration>");
    HttpFSServerWebServer.main(new String[0]);
  }
}
