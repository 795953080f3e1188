using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class FigureOutputTests : IDisposable
{
    private static readonly string Plugin = $"--plugin {Scratch.Sample("Flood")}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Figures_reach_the_series_the_statistics_and_the_manifest()
    {
        Assert.Equal(0, scratch.Cityloom("generate --diameter 1km -o ~/a.city").Status);
        var grown = scratch.Cityloom($"grow ~/a.city {Plugin} --with history+flood --flood.rise 8 --steps 3 --series ~/s.csv -o ~/b.city");
        var batch = scratch.Cityloom(
            $"batch --diameter 1km --seeds 1..2 --format none --out ~/many {Plugin} --grow", "history+flood 3 flood.rise=8");
        Assert.Equal((0, 0), (grown.Status, batch.Status));

        var stats = JsonNode.Parse(scratch.Cityloom("stats ~/b.city --json").Out);
        string[] ruins = Column("s.csv", "flood.ruins");
        Assert.Equal(3, ruins.Length);
        Assert.True(int.Parse(ruins[0], null) > int.Parse(ruins[2], null));
        Assert.Equal($"{stats["population"]}", Column("s.csv", "population")[2]);
        Assert.Equal(ruins[2], $"{stats["figures"]["flood.ruins"]}");
        Assert.Contains($"flood.ruins {ruins[2]}", scratch.Cityloom("stats ~/b.city").Out);
        Assert.Equal(ruins[2], Column("many/manifest.csv", "flood.ruins")[0]);

        Assert.Equal(0, scratch.Cityloom("export ~/b.city --series ~/again.csv").Status);
        Assert.Equal(ruins, Column("again.csv", "flood.ruins"));
    }

    [Fact]
    public void Asking_for_a_series_changes_no_city()
    {
        const string Town = "generate --method agents --diameter 1km --steps 8";

        scratch.Cityloom($"{Town} -o ~/plain.city");
        scratch.Cityloom($"{Town} -o ~/watched.city --series ~/s.csv");

        Assert.Equal(File.ReadAllBytes(scratch["plain.city"]), File.ReadAllBytes(scratch["watched.city"]));
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7"], Column("s.csv", "year"));
    }

    [Theory]
    [InlineData("--series ~/s.txt", 2, "should end in .csv")]
    [InlineData("--series ~/s.csv --trace ~/s.csv", 2, "the same file")]
    [InlineData("--series ~/s.csv", 0, "its series has one row")]
    public void A_series_that_cannot_be_had_is_told_of(string options, int status, string told)
    {
        var outcome = scratch.Cityloom($"generate --diameter 300 -o ~/a.city {options}");

        Assert.Equal(status, outcome.Status);
        Assert.Contains(told, outcome.Error);
    }

    /// <summary>The figures are the last columns, after any text that may hold commas.</summary>
    private string[] Column(string file, string name)
    {
        string[][] rows = Array.ConvertAll(File.ReadAllLines(scratch[file]), row => row.Split(','));
        return [.. rows.Skip(1).Select(row => row[^(rows[0].Length - Array.IndexOf(rows[0], name))])];
    }
}
