namespace Cityloom.Systems;

/// <summary>Checks a line that is to be a road against the terrain.</summary>
internal static class RoadSurvey
{
    /// <summary>Near water a road is cut into pieces of this many metres, so that a bridge starts at the bank.</summary>
    private const double ShorePiece = 12;

    /// <summary>The line on the lattice and with a point at each bank, or null if no road can follow it.</summary>
    public static Vec2[]? Of(ReadOnlySpan<Vec2> given, TerrainGrid terrain)
    {
        foreach (var point in given)
        {
            if (!terrain.Layout.Bounds.Contains(point))
                return null;
        }
        if (terrain.ShoreDistanceAt(given[0]) < 0 || terrain.ShoreDistanceAt(given[^1]) < 0)
            return null;

        List<Vec2> line = [given[0]];
        for (int i = 1; i < given.Length; i++)
        {
            var probes = Polyline.Resample([given[i - 1], given[i]], ShorePiece);
            bool IsWet(int probe) => terrain.ShoreDistanceAt(probes[probe]) < ShorePiece / 2;
            for (int probe = 1; probe < probes.Length; probe++)
            {
                var cell = terrain.CellAt(probes[probe]);
                if (!cell.Surveyed || (cell.Water == WaterKind.Sea && terrain.ShoreDistanceAt(probes[probe]) < 0))
                    return null;
                if (probe == probes.Length - 1 || (!IsWet(probe) && (IsWet(probe - 1) || IsWet(probe + 1))))
                    line.Add(probes[probe]);
            }
        }
        return [.. line.Select(point => LatticePoint.Nearest(point).Metres)];
    }
}
