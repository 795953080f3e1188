using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Cityloom.Cli;

/// <summary>A job that Slurm has taken.</summary>
/// <param name="Id">Its number, which has a meaning only on its own cluster.</param>
/// <param name="Cluster">That cluster, if Slurm named it.</param>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>The options for a job that is to start when this one has ended, however it ends.</summary>
    public string[] ToFollow => Cluster is null ? [Dependency] : [Dependency, $"--clusters={Cluster}"];

    private string Dependency => $"--dependency=afterany:{Id}";

    public override string ToString() => Cluster is null ? Id : $"{Id} on the cluster {Cluster}";
}

/// <summary>Runs Slurm's commands, with no shell between.</summary>
internal static partial class SlurmClient
{
    /// <returns>The job, or null and Slurm's reason for refusing it.</returns>
    public static (SlurmJob? Job, string Complaint) Submit(IEnumerable<string> arguments)
    {
        var (isDone, answer, complaint) = Run("sbatch", ["--parsable", .. arguments])
            ?? throw new IOException("sbatch could not be started. Run this on a node from which Slurm takes jobs, or leave out --on.");
        if (!isDone)
            return (null, complaint);

        // The last line is the id, and perhaps a semicolon and the cluster. A site's own messages may come before it.
        string[] parts = answer.Split('\n')[^1].Split(';', 2, StringSplitOptions.TrimEntries);
        return (new SlurmJob(parts[0], parts is [_, not "" and var cluster] ? cluster : null), complaint);
    }

    /// <summary>False where no node's memory is configured. Each then claims 1 MB, and any request for more is refused.</summary>
    public static bool CountsMemory() =>
        Run("sinfo", ["--noheader", "--Node", "--format=%m"]) is not (true, var sizes, _)
        || sizes.Split('\n').Any(size => size.Trim() != "1");

    /// <summary>The most tasks in an array, if Slurm will tell.</summary>
    public static int? LargestArray()
    {
        var limits = ArrayLimit().Matches(Run("scontrol", ["show", "config"])?.Answer ?? "");
        return limits.Min(limit => (int?)int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture));
    }

    /// <returns>Null if the program is not there.</returns>
    private static (bool IsDone, string Answer, string Complaint)? Run(string program, string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using var process = Process.Start(start)!;
            var complaint = process.StandardError.ReadToEndAsync();
            string answer = process.StandardOutput.ReadToEnd().Trim();
            process.WaitForExit();
            return (process.ExitCode == 0, answer, complaint.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})")]
    private static partial Regex ArrayLimit();
}
