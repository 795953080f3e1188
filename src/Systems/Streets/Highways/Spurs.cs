namespace Cityloom.Systems;

/// <summary>Finds where a highway that was routed in legs runs up a gully to one of its stops, only to come back.</summary>
internal static class Spurs
{
    /// <summary>A spur is at least this many times as long as the short cut across its foot, from 2 to 5.</summary>
    private const double LeastDetour = 3;

    /// <summary>The longest short cut, in metres, from 100 to 400.</summary>
    private const double LongestCutMetres = 200;

    /// <summary>The most points on a spur, from 20 to 100.</summary>
    private const int MostPoints = 48;

    /// <summary>The whole line is at least this many times as long as a spur, from 3 to 6, so a small ring is not taken for one.</summary>
    private const int LeastLineInSpurs = 3;

    /// <summary>The steepest short cut, as rise over run, from 0.04 to 0.12. A steeper one would skip a hairpin that is needed.</summary>
    private const double SteepestCut = 0.08;

    /// <summary>The numbers of those evenly spaced points of a line that are on no spur.</summary>
    public static List<int> Skip(Vec2[] points, Country country)
    {
        double spacing = Polyline.Length(points) / Math.Max(1, points.Length - 1);
        List<int> kept = [];
        for (int from = 0; from < points.Length;)
        {
            kept.Add(from);
            int to = Math.Min(from + Math.Min(MostPoints, points.Length / LeastLineInSpurs), points.Length - 1);
            while (to > from + 1 && !IsShortCut(points[from], points[to], (to - from) * spacing, country))
                to--;
            from = Math.Max(to, from + 1);
        }
        return kept;
    }

    private static bool IsShortCut(Vec2 from, Vec2 to, double around, Country country)
    {
        double across = from.DistanceTo(to);
        return across < Math.Min(LongestCutMetres, around / LeastDetour)
            && Math.Abs(country.Terrain.HeightAt(to) - country.Terrain.HeightAt(from)) <= SteepestCut * across
            && Array.TrueForAll(Polyline.Resample([from, to], country.Step / 2), country.IsOpenLand);
    }
}
