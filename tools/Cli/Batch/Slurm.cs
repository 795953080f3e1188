using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>Hands a batch to Slurm: an array of shards, and after it one whole run that fills the gaps and writes the manifest.</summary>
/// <param name="Tasks">The shards.</param>
/// <param name="Jobs">The cities that each makes at once.</param>
/// <param name="Threads">The threads for each city.</param>
/// <param name="Partition">Passed on, if given.</param>
/// <param name="Time">Passed on, if given, as the limit for each shard and for the last run.</param>
internal sealed record Slurm(int Tasks, int Jobs, int Threads, string? Partition, string? Time)
{
    /// <summary>The command comes as its arguments, so nothing that a user typed is ever read by a shell.</summary>
    private const string Script = """
        #!/bin/sh
        shards=$1
        shift
        if [ "$shards" = whole ]; then exec "$@"; fi
        exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"

        """;

    /// <summary>With one of these a user asks sbatch for memory, and our own estimate would override it.</summary>
    private static readonly string[] MemoryVariables = ["SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"];

    /// <summary>Slurm's words for more jobs than a user, an account or the whole queue may have.</summary>
    private static readonly string[] TooManyJobs = ["MaxSubmitJob", "GrpSubmitJob", "Resource temporarily unavailable"];

    /// <param name="folder">The batch's folder, which every node must see.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="extensions">Its plug-ins.</param>
    /// <param name="seeds">Its seeds.</param>
    /// <param name="contactSheet">A file for the last run to draw, if any.</param>
    /// <returns>What to tell the user.</returns>
    public string Submit(BatchFolder folder, BatchPlan plan, Systems.Extensions extensions, SeedList seeds, string? contactSheet)
    {
        string script = Path.GetFullPath(Path.Join(folder.Work, "slurm.sh")), settings = Path.Join(folder.Work, "settings.json");
        string logs = Directory.CreateDirectory(Path.Join(folder.Work, "logs")).FullName;
        folder.WriteOnce(script, Script.ReplaceLineEndings("\n"));
        folder.WriteOnce(settings, SettingsJson.Write(plan.Settings));
        string[] command =
        [
            .. Self(), "batch", $"--settings={settings}", $"--seeds={seeds.Text}", $"--out={folder.Path}", Invariant($"--jobs={Jobs}"),
            Invariant($"--threads={Threads}"), .. plan.Arguments,

            // The file of settings holds only their names.
            .. plan.Settings.Plugins.Select(plugin => $"--plugin={plugin}"),
        ];

        string Log(string name) => "--output=" + Path.Join(logs.Replace("%", "%%", StringComparison.Ordinal), name);
        double cities = (double)seeds.Count * plan.Variants.Length;
        double used = BatchMemory.UsedSoFar();
        var (array, memory) = Sbatch(
            [Invariant($"--array=0-{Tasks - 1}"), Log("%A_%a.log"), script, Invariant($"{Tasks}"), .. command],
            BatchMemory.Megabytes(plan, extensions, Jobs, cities / Tasks, drawsContactSheet: false, used));
        try
        {
            string[] sheet = contactSheet is null ? [] : [$"--contact-sheet={contactSheet}"];
            var (last, _) = Sbatch(
                [.. array.ToFollow, Log("%j.log"), script, "whole", .. command, .. sheet],
                memory is null
                    ? null
                    : BatchMemory.Megabytes(plan, extensions, Jobs, cities, drawsContactSheet: contactSheet is not null, used));
            string tasks = memory is null ? Invariant($"{Tasks} tasks") : Invariant($"{Tasks} tasks of {memory} MB");
            return $"Submitted job {array}, in {tasks}, and job {last.Id} to follow and write the manifest. Logs are in {logs}.";
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message}\nJob {array} was submitted. When it ends, run this command again without --on.", error);
        }
    }

    /// <summary>This program, as a node must start it.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
    {
        "cityloom" => [Environment.ProcessPath!],
        "dotnet" => [Environment.ProcessPath!, typeof(Slurm).Assembly.Location],
        _ => ["dotnet", typeof(Slurm).Assembly.Location],
    };

    /// <returns>The job, and the megabytes that were asked for, if any were.</returns>
    private (SlurmJob Job, long? Memory) Sbatch(string[] arguments, long? memory)
    {
        if (MemoryVariables.Any(name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name))))
            memory = null;
        string?[] options =
        [
            "--job-name=cityloom",
            Invariant($"--cpus-per-task={Jobs * Threads}"),
            memory is null ? null : Invariant($"--mem={memory}M"),
            Partition is null ? null : $"--partition={Partition}",
            Time is null ? null : $"--time={Time}",
        ];
        var (job, complaint) = SlurmClient.Submit([.. options.OfType<string>(), .. arguments]);
        if (job is not null)
            return (job, memory);
        if (memory is not null && IsAboutMemory(complaint) && !SlurmClient.CountsMemory())
            return Sbatch(arguments, memory: null);
        throw new IOException($"Slurm refused the batch: {complaint}{Explanation(complaint, memory)}");
    }

    private static bool IsAboutMemory(string complaint) =>
        complaint.Contains("Mem", StringComparison.Ordinal) || complaint.Contains("node configuration", StringComparison.Ordinal);

    /// <returns>A line to add to Slurm's complaint, or nothing if that is plain enough.</returns>
    private string Explanation(string complaint, long? memory)
    {
        const string Fewer = "and raise --jobs to keep as many cores busy";
        if (complaint.Contains("Invalid job array", StringComparison.Ordinal))
        {
            return SlurmClient.LargestArray() switch
            {
                0 => "\nThis cluster allows no job arrays. Submit jobs of your own that run the batch with --shard.",
                { } most when most < Tasks =>
                    Invariant($"\nThis cluster allows {most} tasks in an array, not {Tasks}. Lower --tasks to {most}, {Fewer}."),
                _ => Invariant($"\n{Tasks} tasks are more than the cluster's MaxArraySize allows. Lower --tasks, {Fewer}."),
            };
        }
        if (TooManyJobs.Any(words => complaint.Contains(words, StringComparison.Ordinal)))
            return $"\nEach task counts as a job, and the queue will not take so many. Lower --tasks, {Fewer}.";
        return memory is not null && IsAboutMemory(complaint)
            ? Invariant($"\nIt asks for {memory} MB. {(Jobs > 1 ? "Lower --jobs, choose" : "Choose")} another --partition, ")
                + "or set SBATCH_MEM_PER_NODE."
            : "";
    }
}
