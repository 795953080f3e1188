using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Gives a finished city a note if its ground has left much of it unbuilt, with the share of each cause.</summary>
internal static class UnbuiltGround
{
    /// <summary>The least unbuilt share of the city's circle that gets a note.</summary>
    private const double LeastNotedShare = 0.25;

    /// <summary>The least share of the circle for which the note names a cause.</summary>
    private const double LeastNamedShare = 0.02;

    /// <summary>Ground counts as built within about this many metres of a lot.</summary>
    private const double LotReachMetres = 80;

    /// <summary>The number of points across the circle at which it is probed.</summary>
    private const int ProbesAcross = 60;

    private const int LotsPerJob = 16_384;

    private static readonly string[] Phrases =
    [
        "lies outside the terrain file", "is water", "is mountain or other forbidden ground", "is cut off from the rest",
        "is too steep for streets",
    ];

    private enum Cause
    {
        NoFile,
        Water,
        Forbidden,
        CutOff,
        Steep,
        None,
    }

    public static void Tell(CityLayout city)
    {
        double radius = city.Settings.Diameter / 2;
        var probes = GridLayout.Within(Bounds.Around(default, radius), 2 * radius / ProbesAcross);
        var terrain = city.Terrain!;
        Vec2[] points = [.. probes.Map(cell => probes.CentreOf(cell)).Where(point => point.Length <= radius)];
        var causes = Array.ConvertAll(points, point => ObstacleAt(city, terrain, point));
        if (Array.TrueForAll(causes, cause => cause == Cause.None))
            return;

        bool[] isBuilt = BuiltCells(city, terrain.Layout);
        bool[] isReachable = Passability.ReachableFrom(isBuilt, terrain, city.Model.Limits);

        // A slope is to blame only where the city meant to build. A town that grows leaves much open ground anyway.
        var limits = new ShapeIndex(city.Ground?.Rings ?? []);
        for (int i = 0; i < points.Length; i++)
        {
            int cell = terrain.Layout.CellAt(points[i]);
            if (causes[i] is not (Cause.Steep or Cause.None))
                continue;
            causes[i] = isBuilt[cell] ? Cause.None
                : !isReachable[cell] ? Cause.CutOff
                : causes[i] == Cause.Steep && limits.Contains(points[i]) ? Cause.Steep
                : Cause.None;
        }

        var shares = causes.Where(cause => cause != Cause.None).CountBy(cause => cause)
            .Select(count => (Cause: count.Key, Share: (double)count.Value / points.Length)).OrderByDescending(one => one.Share).ToList();
        double lost = shares.Sum(one => one.Share);
        if (lost < LeastNotedShare)
            return;
        var parts = shares.Where(one => one.Share >= LeastNamedShare)
            .Select(one => Invariant($"{100 * one.Share:0}% {Phrases[(int)one.Cause]}"));
        city.Note(
            "unbuilt ground",
            Invariant($"{100 * lost:0}% of the ground within {radius / 1000:0.##} km of the centre is left unbuilt: ")
            + $"{string.Join(", ", parts)}. "
            + "Another --center may have more room.");
    }

    private static Cause ObstacleAt(CityLayout city, TerrainGrid terrain, Vec2 point)
    {
        var cell = terrain.CellAt(point);
        double steep = city.Model.Roads.Gradients[(int)RoadClass.Collector];
        return !cell.Surveyed || !terrain.Layout.Bounds.Contains(point) ? Cause.NoFile
            : cell.Water != WaterKind.None ? Cause.Water
            : !city.Model.Limits.Allows(cell.Type) ? Cause.Forbidden
            : terrain.SlopeAt(point, LotReachMetres / 2).Length > steep ? Cause.Steep
            : Cause.None;
    }

    private static bool[] BuiltCells(CityLayout city, GridLayout grid)
    {
        var lots = new float[grid.Count];
        foreach (var chunk in city.World.Query(new QueryDescription().WithAll<Lot, Outline>()))
            Workers.ForRuns(city.Threads, chunk.Count, LotsPerJob, (start, end) => Mark(chunk.GetSpan<Outline>()[start..end], grid, lots));
        double reach = Math.Max(1, Math.Round(LotReachMetres / grid.CellSize));
        float oneLot = (float)(0.5 / Math.Pow(2 * reach + 1, 2));
        return Array.ConvertAll(Blur.Box(grid, lots, (int)reach), share => share > oneLot);
    }

    /// <summary>Two threads may mark the same cell, since both write the same.</summary>
    private static void Mark(ReadOnlySpan<Outline> lots, GridLayout grid, float[] cells)
    {
        foreach (var lot in lots)
        {
            foreach (var corner in lot.Points)
                cells[grid.CellAt(corner)] = 1;
        }
    }
}
