using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Cityloom.Tests;

/// <summary>A real Slurm of two nodes with one core each, all on loopback, with files and a key of its own.</summary>
internal sealed class SlurmCluster : IDisposable
{
    private readonly Scratch home = new();
    private readonly List<Process> daemons = [];

    public SlurmCluster()
    {
        Array.ForEach(["munged", "slurmctld", "slurmd", "sbatch"], Scratch.Require);

        // The daemons listen on the address of the machine's name.
        string host = Dns.GetHostName().Split('.')[0];
        string address = home.Run("getent", ["ahostsv4", host]).Out.Split(' ')[0];
        Scratch.Require(address.StartsWith("127.", StringComparison.Ordinal), "a host name that stands for loopback");
        File.WriteAllBytes(home["munge.key"], System.Security.Cryptography.RandomNumberGenerator.GetBytes(128));
        Start("munged", "--foreground", "--force", $"--key-file={home["munge.key"]}", $"--socket={home["munge.socket"]}",
            $"--pid-file={home["munge.pid"]}", $"--seed-file={home["munge.seed"]}");
        Scratch.WaitFor("munge", () => File.Exists(home["munge.socket"]));

        int[] ports = FreePorts(3);
        home.Write("slurm.conf", $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={ports[0]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={home["munge.socket"]}
            StateSaveLocation={home["state"]}
            SlurmdSpoolDir={home["spool-%n"]}
            SlurmctldPidFile={home["slurmctld.pid"]}
            SlurmdPidFile={home["slurmd-%n.pid"]}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            NodeName=one NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[1]} CPUs=1
            NodeName=two NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[2]} CPUs=1
            PartitionName=usual Nodes=one,two Default=YES
            PartitionName=cities Nodes=one,two
            """);
        Start("slurmctld", "-D");
        Start("slurmd", "-D", "-N", "one");
        Start("slurmd", "-D", "-N", "two");
        Scratch.WaitFor("two idle nodes", () => Ask("sinfo", "-h", "-p", "cities", "-o", "%D %t") == "2 idle");
    }

    public string Variable => $"SLURM_CONF={home["slurm.conf"]}";

    public string Ask(string program, params string[] arguments) => home.Run(program, arguments, Variable).Out.Trim();

    public void Dispose()
    {
        Ask("scancel", "--me");
        foreach (var daemon in daemons)
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit(10_000);
            daemon.Dispose();
        }
        home.Dispose();
    }

    private static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    private void Start(string program, params string[] arguments)
    {
        daemons.Add(home.Start(program, arguments, Variable));
        daemons[^1].BeginOutputReadLine();
        daemons[^1].BeginErrorReadLine();
    }
}
