using System.Text;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Writes why each district went where it did, as CSV with a row a district; for a plan, a row an allocation.</summary>
public static class TraceFile
{
    private static readonly string[] ScoreColumns =
        ["candidate", "x", "y", "neighbours", "terrain", "area", "river", "highway", "suitability"];

    /// <summary>Writes the districts that have had their turn; one that was left out has empty scores.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var world = city.World;
        using var csv = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        if (city.IsPlan)
        {
            WriteAllocation(world, csv);
            return;
        }

        string[] scores = [.. ScoreColumns, .. ScoreColumns.Select(name => $"runner_up_{name}")];
        csv.WriteLine(string.Join(',', ["district", "use", "core", "status", "order", .. scores]));
        var decided = world.GetEntities(DistrictQueries.Decided.WithNone<Built>());
        foreach (var entity in decided.OrderBy(entity => world.Get<District>(entity).Turn))
        {
            // A model's use names are plain words, so no cell needs quotes.
            var (turn, use, inCore) = world.Get<District>(entity);
            Placement? placement = world.TryGet(entity, out Placement found) ? found : null;
            csv.Write(
                Invariant($"{turn},{city.Model[use].Name},{(inCore ? "true" : "false")},{(placement is null ? "left-out" : "placed")},"));
            csv.WriteLine(Invariant($"{placement?.Order},{Cells(placement?.Chosen)},{Cells(placement?.RunnerUp)}"));
        }
    }

    /// <summary>A sentence holds a model's labels, so it is quoted, and must not start as a formula does.</summary>
    private static void WriteAllocation(World world, StreamWriter csv)
    {
        static string Cells(Rating? rating) => rating is var (highway, landValue, population, here, around)
            ? Invariant($"{highway + 0},{landValue + 0},{population + 0},{here + 0},{around + 0},{rating.Value.Total + 0}")
            : ",,,,,";

        csv.WriteLine("level,unit,use,highway,land_value,population,uses_here,uses_around,suitability,runner_up_suitability,reason");
        foreach (var (level, unit, use, sentence, chosen, runnerUp) in world.All<AllocationStep>().OrderBy(step => step.Number))
        {
            string reason = (char.IsLetterOrDigit(sentence, 0) ? sentence : $"'{sentence}").Replace("\"", "\"\"", StringComparison.Ordinal);
            csv.WriteLine(Invariant(
                $"{Names.Of(level)},{unit},{(use is null ? "" : Names.Of(use))},{Cells(chosen)},{runnerUp?.Total + 0},\"{reason}\""));
        }
    }

    // Adding zero turns the -0 of an unweighted repulsion into 0.
    private static string Cells(Score? score) => score is var (candidate, (x, y), neighbours, terrain, area, river, highway, total)
        ? Invariant($"{candidate},{x + 0},{y + 0},{neighbours + 0},{terrain + 0},{area + 0},{river + 0},{highway + 0},{total + 0}")
        : new string(',', ScoreColumns.Length - 1);
}
