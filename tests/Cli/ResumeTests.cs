using System.Text.RegularExpressions;
using Cityloom.Cli;

namespace Cityloom.Tests;

public sealed class ResumeTests : IDisposable
{
    private const string Batch = "batch --diameter 1200 --seeds 1..120 --format geojson,city";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("KILL")]
    public void After_a_signal_no_file_is_partial_and_only_what_is_missing_is_made(string signal)
    {
        Scratch.Require("bash");
        Scratch.Require("env");

        // A shell that starts the tests in the background leaves them deaf to Ctrl-C.
        using var run = scratch.Start(
            "env", ["--default-signal=INT", "dotnet", typeof(CommandLine).Assembly.Location, .. $"{Batch} --out cut".Split(' ')]);
        Scratch.WaitFor("a few cities", () => scratch.CityFiles("cut").Count > 4);
        scratch.Output("bash", "-c", $"kill -{signal} {run.Id}");
        run.WaitForExit();
        Assert.Equal(signal == "INT", run.ExitCode == 1 && run.StandardError.ReadToEnd().Contains("Interrupted"));
        AssertResumes();
    }

    [Fact]
    public void A_full_disk_stops_the_batch_and_keeps_what_was_finished()
    {
        var plan = new BatchPlan(new CitySettings { Diameter = 1200 }, new Sweep([]), "geojson,city", 1600, 512);
        plan.Files[1].Write = (city, stream) =>
        {
            CityFile.Write(city, stream);
            if (city.Settings.Seed > 10)
                throw new IOException("No space left on device : 'draft'");
        };
        var run = new BatchRun(
            plan, BatchFolder.Claim(scratch["cut"], plan), new CityBatch(), new(TextWriter.Null, TextWriter.Null, false));
        var error = Assert.Throws<IOException>(() => run.Fill(new SeedList("1..120"), null, default));
        Assert.Contains("No space left on device. The finished cities are kept.", error.Message);
        Assert.Equal(20, scratch.CityFiles("cut").Count);
        AssertResumes();
    }

    [Fact]
    public void A_file_that_is_gone_or_cut_short_and_a_torn_record_are_made_again()
    {
        const string Few = "batch --diameter 700 --jobs 1 --seeds 1..6";
        scratch.Cityloom($"{Few} --out ~/whole");
        scratch.Cityloom($"{Few} --out ~/cut");
        File.Delete(scratch["cut/city-2.geojson"]);
        scratch.Write("cut/city-4.geojson", "{");
        string journal = Assert.Single(Directory.GetFiles(scratch["cut/.cityloom"]));
        File.WriteAllBytes(journal, File.ReadAllBytes(journal)[..^30]);

        Assert.Matches(": 3 made .*, 3 there already", scratch.Cityloom($"{Few} --out ~/cut").Out);
        scratch.AssertSameBatch("whole", "cut");
    }

    [Fact]
    public void A_whole_run_leaves_the_drafts_of_a_shard_that_is_still_running()
    {
        var plan = new BatchPlan(new CitySettings { Diameter = 700 }, new Sweep([]), "geojson", 1600, 512);
        using var shard = new Journal(BatchFolder.Claim(scratch["set"], plan));
        Assert.Equal(0, scratch.CityloomProcess("batch --diameter 700 --seeds 1 --out set").Status);
        Assert.True(Directory.Exists(shard.Drafts));
    }

    [Fact]
    public void With_no_locks_a_whole_run_leaves_all_drafts_but_those_of_a_process_that_is_gone()
    {
        var plan = new BatchPlan(new CitySettings { Diameter = 700 }, new Sweep([]), "geojson", 1600, 512);
        var folder = BatchFolder.Claim(scratch["set"], plan);
        string Drafts(string run, object owner)
        {
            scratch.Write($"set/.cityloom/{run}.lock", $"{owner}");
            return Directory.CreateDirectory(scratch[$"set/.cityloom/{run}.drafts"]).FullName;
        }

        using var shard = new Journal(folder);
        var gone = RunOwner.Self with { Id = int.MaxValue };
        string[] kept = [shard.Drafts, Drafts("elsewhere", gone with { Machine = "node7" }), Drafts("first-release", "")];
        string dead = Drafts("dead", gone);
        var outcome = scratch.CityloomProcess("batch --diameter 700 --seeds 1 --out set", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1");
        Assert.Equal(0, outcome.Status);
        Assert.Contains("may still be going", outcome.Error);
        Assert.All(kept, drafts => Assert.True(Directory.Exists(drafts), drafts));
        Assert.False(Directory.Exists(dead));
    }

    [Fact]
    public void A_folder_may_be_carried_on_with_its_pins_in_another_order()
    {
        const string One = "1 residential=70,commercial=20,green=10";
        const string Other = "0 residential=50,commercial=35,green=15";
        const string Batch = "batch --method planned --diameter 1300 --until terrain --format none --seeds 1 --out ~/set --pins";
        scratch.Cityloom(Batch, $"{One}; {Other}");
        Assert.Contains("1 there already", scratch.Cityloom(Batch, $"{Other}; {One}").Out);
    }

    [Fact]
    public void A_folder_of_format_1_can_be_carried_on()
    {
        string saved = Path.Join(AppContext.BaseDirectory, "Formats", "Saved");
        Directory.CreateDirectory(scratch["old/.cityloom"]);
        File.Copy(Path.Join(saved, "batch-1.json"), scratch["old/batch.json"]);
        File.Copy(Path.Join(saved, "batch-1.jsonl"), scratch["old/.cityloom/1.jsonl"]);
        var outcome = scratch.Cityloom("batch --diameter 700 --seeds 1..2 --format none --vary highways=0,3 --out ~/old");
        Assert.Matches(": 2 made .*, 2 there already", outcome.Out);
        Assert.Equal(["1 0", "1 3", "2 0", "2 3"], scratch.Manifest("old").Select(row => $"{row["seed"]} {row["highways"]}"));
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void On_slurm_with_a_task_cancelled_midway_the_files_are_those_of_a_local_run()
    {
        const string Folder = "100%a $(cluster)";
        string[] name = ["--name", "it's $(touch hacked) `a` \"b\""];
        string[] batch = [.. Batch.Replace("120", "160").Split(' '), .. name];
        using var slurm = new SlurmCluster();
        Outcome Submit(params string[] more) => scratch.Run(
            "dotnet",
            [typeof(CommandLine).Assembly.Location, .. batch, "--out", Folder, "--on", "slurm", .. more],
            slurm.Variable);
        Assert.Matches("Slurm refused the batch: .*partition", Submit("--tasks", "2", "--partition", "nowhere").Error);
        Assert.Contains("allows 1001 tasks in an array, not 2000. Lower --tasks", Submit("--tasks", "2000").Error);

        var submitted = Submit("--tasks", "2", "--partition", "cities", "--time", "7", "--contact-sheet", "sheet.png");
        string[] jobs = [.. Regex.Matches(submitted.Out, @"job (\d+)").Select(match => match.Groups[1].Value)];
        Assert.Equal((0, 2), (submitted.Status, jobs.Length));
        Assert.Equal(["cities 7:00"], slurm.Ask("squeue", "-h", "-o", "%P %l").Split('\n').Distinct());

        Scratch.WaitFor("the second task's first city", () => File.Exists(scratch[$"{Folder}/city-2.city"]));
        slurm.Ask("scancel", $"{jobs[0]}_1");
        Scratch.WaitFor("the last run", () => slurm.Ask("squeue", "-h") == "");
        Assert.Equal(["one", "two"], slurm.Ask("squeue", "-h", "-t", "all", "-j", jobs[0], "-o", "%N").Split('\n').Order());

        string Log(string job) => File.ReadAllText(scratch[$"{Folder}/.cityloom/logs/{job}.log"]);
        Assert.Contains("80 made", Log($"{jobs[0]}_0"));
        Assert.Contains("still to make", Log($"{jobs[0]}_1"));
        Assert.Matches(": [1-9][0-9]* made .* there already.\n", Log(jobs[1]));
        Assert.Equal(0, scratch.Cityloom("", [.. batch, "--out", scratch["local"]]).Status);
        scratch.AssertSameBatch("local", Folder);
        Assert.Equal([Folder, "local", "sheet.png"], scratch.Files);
    }

    private void AssertResumes()
    {
        scratch.Cityloom($"{Batch} --out ~/whole");
        var (whole, left) = (scratch.CityFiles("whole"), scratch.CityFiles("cut"));
        Assert.InRange(left.Count, 1, whole.Count - 2);
        Assert.All(left, file => Assert.Equal(whole[file.Key], file.Value));

        int finished = left.Keys.CountBy(Path.GetFileNameWithoutExtension).Count(city => city.Value == 2);
        Assert.Matches($": {120 - finished} made .*, {finished} there already", scratch.Cityloom($"{Batch} --out ~/cut").Out);
        scratch.AssertSameBatch("whole", "cut");
        Assert.All(Directory.GetFileSystemEntries(scratch["cut/.cityloom"]), path => Assert.EndsWith(".jsonl", path));
    }
}
