using System.Globalization;
using System.Text.RegularExpressions;
using Cityloom.Cli;

namespace Cityloom.Tests;

/// <summary>What is asked of Slurm. Scripts stand in for its commands, since several clusters would need its database.</summary>
public sealed class SlurmRequestTests : IDisposable
{
    private readonly Scratch scratch = new();

    public SlurmRequestTests()
    {
        Scratch.Require("sh");
        Script("sinfo", "echo 1000");
        Script("scontrol", "exit 1");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Both_jobs_ask_for_memory_and_the_last_follows_the_array_on_its_cluster()
    {
        Script("sbatch", "echo \"$@\" >>asked; echo 'Welcome'; echo '41;north'");
        var outcome = Submit("--diameter 30km --jobs 2");
        string[] asked = File.ReadAllLines(scratch["asked"]);
        Assert.Contains("job 41 on the cluster north", outcome.Out);
        Assert.Contains("--dependency=afterany:41 --clusters=north ", asked[1]);
        Assert.All(asked, line => Assert.InRange(
            int.Parse(Regex.Match(line, @"--mem=(\d+)M ").Groups[1].Value, CultureInfo.InvariantCulture), 2000, 6000));
    }

    [Fact]
    public void Each_job_asks_for_a_core_for_every_thread_and_passes_the_threads_on()
    {
        Script("sbatch", "echo \"$@\" >>asked; echo 41");
        Assert.Equal(0, Submit("--diameter 2km --jobs 2 --threads 3").Status);
        Assert.All(File.ReadAllLines(scratch["asked"]), line => Assert.Matches("--cpus-per-task=6 .* --jobs=2 --threads=3 ", line));
    }

    [Fact]
    public void A_users_own_request_for_memory_stands()
    {
        Script("sbatch", "echo \"$@\" >>asked; echo 41");
        Assert.Equal(0, Submit("--diameter 2km", "SBATCH_MEM_PER_CPU=2G").Status);
        Assert.DoesNotMatch("--mem|--clusters", File.ReadAllText(scratch["asked"]));
    }

    [Theory]
    [InlineData("Memory specification can not be satisfied", @"It asks for \d+ MB.*SBATCH_MEM_PER_NODE")]
    [InlineData("QOSMaxSubmitJobPerUserLimit", "Each task counts as a job.*Lower --tasks")]
    public void A_refusal_is_explained(string complaint, string expected)
    {
        Script("sbatch", $"echo 'sbatch: error: {complaint}' >&2; exit 1");
        Assert.Matches(expected, Submit("--diameter 2km").Error);
    }

    /// <summary>The peaks are those of docs/batches.md.</summary>
    [Theory]
    [InlineData("districts", 2_000, "geojson", 1, 109)]
    [InlineData("districts", 6_000, "geojson", 1, 283)]
    [InlineData("districts", 6_000, "png,svg,geojson,gpkg,glb,osm,city,masks", 4, 609)]
    [InlineData("districts", 20_000, "png,svg,geojson,gpkg,glb,osm,city,masks", 1, 801)]
    [InlineData("districts", 40_000, "geojson", 1, 1101)]
    [InlineData("planned", 25_000, "city", 2, 2640)]
    [InlineData("history", 25_000, "geojson", 1, 820)]
    [InlineData("agents", 10_000, "geojson", 1, 532)]
    public void The_memory_asked_for_is_above_the_measured_peak_and_not_far_above(
        string method, double diameter, string formats, int jobs, int peak)
    {
        var plan = new BatchPlan(new CitySettings { Method = method, Diameter = diameter }, new Sweep([]), formats, 1600, 512);
        long asked = BatchMemory.Megabytes(plan, Cities.Bundled, jobs, cities: 20, drawsContactSheet: false, beforeFirstCity: 0);
        Assert.InRange(asked, 1.3 * peak, 4 * peak);
    }

    private void Script(string name, string text)
    {
        string path = scratch.Write(name, $"#!/bin/sh\n{text}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private Outcome Submit(string options, params string[] environment) => scratch.CityloomProcess(
        $"batch --seeds 1..100 --out set --on slurm --tasks 5 {options}",
        [$"PATH={scratch[""]}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}", .. environment]);
}
