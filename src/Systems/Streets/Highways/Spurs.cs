namespace Cityloom.Systems;

/// <summary>Finds where a highway that was routed in legs runs up a gully to one of its stops, only to come back.</summary>
internal static class Spurs
{
    /// <summary>A spur is at least so many times as long as the short cut across its foot.</summary>
    private const double LeastDetour = 3;

    private const double LongestCutMetres = 200;
    private const int MostPoints = 48;

    /// <summary>A steeper cut, as rise over run, would be across a hairpin that the highway needs.</summary>
    private const double SteepestCut = 0.08;

    /// <summary>The numbers of those evenly spaced points of a line that are on no spur.</summary>
    public static List<int> Skip(Vec2[] points, Country country)
    {
        double spacing = Polyline.Length(points) / Math.Max(1, points.Length - 1);
        List<int> kept = [];
        for (int from = 0; from < points.Length;)
        {
            kept.Add(from);
            int to = Math.Min(from + Math.Min(MostPoints, points.Length / 3), points.Length - 1);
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
