using System.ComponentModel;
using System.Diagnostics;
using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>Hands a batch to Slurm: an array of shards, and after it one whole run that fills the gaps and writes the manifest.</summary>
/// <param name="Tasks">The shards.</param>
/// <param name="Jobs">The cores for each.</param>
/// <param name="Partition">Passed on, if given.</param>
/// <param name="Time">Passed on, if given, as the limit for each shard and for the last run.</param>
internal sealed record Slurm(int Tasks, int Jobs, string? Partition, string? Time)
{
    /// <summary>The command comes as its arguments, so nothing that a user typed is ever read by a shell.</summary>
    private const string Script = """
        #!/bin/sh
        shards=$1
        shift
        if [ "$shards" = whole ]; then exec "$@"; fi
        exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"

        """;

    /// <param name="folder">The batch's folder, which every node must see.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="seeds">Its seeds.</param>
    /// <param name="contactSheet">A file for the last run to draw, if any.</param>
    /// <returns>What to tell the user.</returns>
    public string Submit(BatchFolder folder, BatchPlan plan, SeedList seeds, string? contactSheet)
    {
        string script = Path.GetFullPath(Path.Join(folder.Work, "slurm.sh")), settings = Path.Join(folder.Work, "settings.json");
        string logs = Directory.CreateDirectory(Path.Join(folder.Work, "logs")).FullName;
        folder.WriteOnce(script, Script.ReplaceLineEndings("\n"));
        folder.WriteOnce(settings, SettingsJson.Write(plan.Settings));
        string[] command =
        [
            .. Self(), "batch", $"--settings={settings}", $"--seeds={seeds.Text}", $"--out={folder.Path}", Invariant($"--jobs={Jobs}"),
            .. plan.Arguments,
        ];

        string Log(string name) => "--output=" + Path.Join(logs.Replace("%", "%%", StringComparison.Ordinal), name);
        string array = Sbatch([Invariant($"--array=0-{Tasks - 1}"), Log("%A_%a.log"), script, Invariant($"{Tasks}"), .. command]);
        try
        {
            string[] sheet = contactSheet is null ? [] : [$"--contact-sheet={contactSheet}"];
            string last = Sbatch([$"--dependency=afterany:{array}", Log("%j.log"), script, "whole", .. command, .. sheet]);
            return Invariant(
                $"Submitted job {array}, in {Tasks} tasks, and job {last} to follow and write the manifest. Logs are in {logs}.");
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

    /// <returns>The job's number.</returns>
    private string Sbatch(string[] arguments)
    {
        string?[] options =
        [
            "--parsable", "--job-name=cityloom", Invariant($"--cpus-per-task={Jobs}"),
            Partition is null ? null : $"--partition={Partition}", Time is null ? null : $"--time={Time}",
        ];
        var start = new ProcessStartInfo("sbatch", [.. options.OfType<string>(), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var sbatch = Process.Start(start)!;
            var complaint = sbatch.StandardError.ReadToEndAsync();
            string answer = sbatch.StandardOutput.ReadToEnd().Trim();
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0
                ? answer.Split('\n')[^1].Split(';')[0]
                : throw new IOException($"Slurm refused the batch: {complaint.Result.Trim().ReplaceLineEndings(" ")}");
        }
        catch (Win32Exception error)
        {
            throw new IOException("sbatch could not be started. Run this on a node from which Slurm takes jobs, or leave out --on.", error);
        }
    }
}
