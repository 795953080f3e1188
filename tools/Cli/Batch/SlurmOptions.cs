using System.CommandLine;

namespace Cityloom.Cli;

/// <summary>The options that send a batch to a cluster.</summary>
internal sealed class SlurmOptions
{
    private const int MostTasks = 100_000;

    private readonly Option<string> on = new("--on") { HelpName = "slurm", Description = "Submit the batch to Slurm, and return." };
    private readonly Option<string> tasks = new("--tasks") { HelpName = "N", Description = "With --on: the tasks to share it among." };
    private readonly Option<string> partition = new("--partition") { HelpName = "NAME", Description = "With --on: Slurm's partition." };

    private readonly Option<string> time = new("--time")
    {
        HelpName = "LIMIT",
        Description = "With --on: the time limit of each task, as sbatch takes it, such as 2:00:00.",
    };

    public void AddTo(Command command) => Array.ForEach([on, tasks, partition, time], command.Add);

    /// <summary>Null to run here.</summary>
    public Slurm? Read(ParseResult parsed, int? jobs, int threads)
    {
        if (parsed.GetValue(on) is not { } scheduler)
        {
            return Array.Find([tasks, partition, time], option => parsed.GetValue(option) is not null) is { } stray
                ? throw new InputException($"{stray.Name} is for a cluster. Add --on slurm, or leave it out.")
                : null;
        }
        Names.IndexOf(scheduler, ["slurm"], on.Name);
        int count = parsed.Whole(tasks, 1, MostTasks) ?? throw new InputException("--on slurm needs --tasks N, the parts to make at once.");
        return new Slurm(count, jobs ?? 1, threads, parsed.GetValue(partition), parsed.GetValue(time));
    }
}
