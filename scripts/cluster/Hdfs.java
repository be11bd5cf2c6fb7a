import java.io.File;
import java.io.FileOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.http.server.HttpFSServerWebServer;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;
import org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider;

/** A standby and an active NameNode, a DataNode and HttpFS. Arguments: a folder and a first port. */
public class Hdfs {
  public static void main(String[] args) throws Exception {
    File dir = new File(args[0]);
    int port = Integer.parseInt(args[1]);

    // The folder is on the class path, so every part of this process reads this file.
    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", "hdfs://127.0.0.1:" + (port + 2));
    site.set("dfs.replication", "1");
    site.set("dfs.client.failover.proxy.provider.local", ConfiguredFailoverProxyProvider.class.getName());
    write(site, new File(dir, "core-site.xml"));

    Configuration conf = new HdfsConfiguration();
    conf.set("dfs.permissions.superusergroup", "nobody");
    conf.setBoolean("dfs.namenode.delegation.token.always-use", true);
    MiniDFSNNTopology topology = new MiniDFSNNTopology().addNameservice(
        new MiniDFSNNTopology.NSConf("local")
            .addNN(new MiniDFSNNTopology.NNConf("standby").setIpcPort(port).setHttpPort(port + 1))
            .addNN(new MiniDFSNNTopology.NNConf("active").setIpcPort(port + 2).setHttpPort(port + 3)));
    MiniDFSCluster cluster = new MiniDFSCluster.Builder(conf, new File(dir, "data"))
        .nnTopology(topology)
        .build();
    cluster.transitionToActive(1);

    for (String name : new String[] {"home", "config", "log", "temp"}) {
      System.setProperty("httpfs." + name + ".dir", dir.getPath());
    }
    Configuration httpFs = new Configuration(false);
    httpFs.set("httpfs.http.hostname", "127.0.0.1");
    httpFs.setInt("httpfs.http.port", port + 4);
    // HttpFS acts for its callers. These settings are static, so the NameNodes take them too.
    httpFs.set("httpfs.proxyuser." + System.getProperty("user.name") + ".hosts", "*");
    httpFs.set("httpfs.proxyuser." + System.getProperty("user.name") + ".groups", "*");
    write(httpFs, new File(dir, "httpfs-site.xml"));
    HttpFSServerWebServer.main(new String[0]);
  }

  private static void write(Configuration conf, File file) throws Exception {
    try (FileOutputStream out = new FileOutputStream(file)) {
      conf.writeXml(out);
    }
  }
}
