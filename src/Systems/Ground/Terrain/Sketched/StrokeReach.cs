namespace Cityloom.Systems;

/// <summary>Finds the cells near a path.</summary>
internal static class StrokeReach
{
    /// <summary>
    /// For each cell within reach, its distance from the path, and how many of the path's pieces lie before the nearest point.
    /// </summary>
    public static Dictionary<int, (double Distance, double Along)> Of(GridLayout grid, Vec2[] path, double reach)
    {
        var reached = new Dictionary<int, (double Distance, double Along)>();
        for (int piece = 0; piece < path.Length - 1; piece++)
        {
            Vec2 from = path[piece], to = path[piece + 1];
            foreach (var (cell, centre) in grid.CellsIn(Bounds.Of([from, to]).Grown(reach)))
            {
                double fraction = Polyline.NearestFraction(centre, from, to), distance = centre.DistanceTo(from.Toward(to, fraction));
                if (distance <= reach && (!reached.TryGetValue(cell, out var known) || distance < known.Distance))
                    reached[cell] = (distance, piece + fraction);
            }
        }
        return reached;
    }
}
