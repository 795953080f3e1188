using System.Text;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Writes why each district went where it did, as CSV with a row a district.</summary>
public static class TraceFile
{
    private static readonly string[] ScoreColumns =
        ["candidate", "x", "y", "neighbours", "terrain", "area", "river", "highway", "suitability"];

    /// <summary>Writes the districts that have had their turn; one that was left out has empty scores.</summary>
    public static void Write(CityLayout city, Stream stream)
    {
        var world = city.World;
        using var csv = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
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

    // Adding zero turns the -0 of an unweighted repulsion into 0.
    private static string Cells(Score? score) => score is var (candidate, (x, y), neighbours, terrain, area, river, highway, total)
        ? Invariant($"{candidate},{x + 0},{y + 0},{neighbours + 0},{terrain + 0},{area + 0},{river + 0},{highway + 0},{total + 0}")
        : new string(',', ScoreColumns.Length - 1);
}
