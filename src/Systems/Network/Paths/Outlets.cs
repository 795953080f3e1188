namespace Cityloom.Systems;

/// <summary>The places where a road out of a city may end: the edge of the map, and the shore of the sea, for a harbour.</summary>
internal static class Outlets
{
    /// <summary>If this share of a city's bearings lead off the map, it needs no harbour; from 0.1 to 0.5.</summary>
    public const double EnoughWaysOut = 0.3;

    /// <summary>A harbour is within this many terrain cells of the water, from 3 to 6.</summary>
    private const double HarbourCells = 4;

    /// <summary>Whether that water is the sea is tested this many terrain cells beyond the shore, from 1 to 3.</summary>
    private const double OffshoreCells = 2;

    private static readonly Vec2[] Around = [.. Enumerable.Range(0, 8).Select(eighth => Vec2.FromAngle(Math.Tau * eighth / 8))];

    /// <summary>Whether the map, or the part of it that has heights, ends within some metres of a place.</summary>
    public static bool IsEdge(TerrainGrid terrain, Vec2 place, double reach)
    {
        if (!terrain.Layout.Bounds.Grown(-reach).Contains(place))
            return true;
        foreach (var way in Around)
        {
            if (!terrain.CellAt(place + way * reach).Surveyed)
                return true;
        }
        return false;
    }

    public static bool IsHarbour(TerrainGrid terrain, Vec2 place)
    {
        double shore = terrain.ShoreDistanceAt(place);
        double offshore = shore + OffshoreCells * terrain.Layout.CellSize;
        return shore <= HarbourCells * terrain.Layout.CellSize
            && Array.Exists(Around, way => terrain.CellAt(place + way * offshore).Water == WaterKind.Sea);
    }
}
