namespace Cityloom.Systems;

/// <summary>Finds the cheapest way for a road over the terrain, on a lattice and on any roads that it may use.</summary>
internal sealed class PathFinder
{
    private readonly Lattice lattice;
    private readonly GridLayout grid;
    private readonly PathSearch search;

    public PathFinder(TerrainGrid terrain, PathCosts costs)
    {
        lattice = new Lattice(terrain, costs);
        grid = lattice.Layout;
        search = new PathSearch(terrain, costs, lattice);
    }

    /// <summary>The distance between neighbouring lattice points, in metres.</summary>
    public double Step => grid.CellSize;

    /// <summary>The rectangle through the outermost lattice points.</summary>
    public Bounds Bounds => grid.Bounds;

    /// <summary>All the lattice points.</summary>
    public IEnumerable<Vec2> Points => Enumerable.Range(0, grid.Count).Select(node => grid.CentreOf(node));

    /// <summary>The lattice point nearest to a point.</summary>
    public Vec2 Snap(Vec2 point) => grid.CentreOf(grid.CellAt(point));

    /// <summary>The cheapest path between two points, or null if the sea or the toll bars every way.</summary>
    /// <param name="from">The path's first point.</param>
    /// <param name="to">The path's last point.</param>
    /// <param name="toll">A further cost for each metre near a point: zero or more, or infinity to keep the path away.</param>
    public Vec2[]? Find(Vec2 from, Vec2 to, Func<Vec2, double>? toll = null) =>
        Find(from, Snap(to).DistanceTo, toll) is { } path ? [.. path[..Math.Max(path.Length - 1, 1)], to] : null;

    /// <summary>The cheapest path to anywhere in a region, or null if the sea or the toll bars every way.</summary>
    /// <param name="from">The path's first point.</param>
    /// <param name="remaining">At most the distance from a point to the region, and zero or less within it.</param>
    /// <param name="toll">A further cost for each metre near a point: zero or more, or infinity to keep the path away.</param>
    public Vec2[]? Find(Vec2 from, Func<Vec2, double> remaining, Func<Vec2, double>? toll = null)
    {
        var path = search.Run(grid.CellAt(from), node => search.RemainingAt(node) <= 0, remaining, toll);
        return path is null ? null : [from, .. path.Skip(1).Select(waypoint => waypoint.Point)];
    }

    /// <summary>The cheapest path between two vertices of a network, or null.</summary>
    /// <param name="roads">The network.</param>
    /// <param name="from">The path's first vertex.</param>
    /// <param name="to">The path's last vertex.</param>
    /// <param name="longest">The path keeps to places whose distances from its two ends add up to at most this many metres.</param>
    public List<Waypoint>? Find(IPathNetwork roads, Vertex from, Vertex to, double longest)
    {
        var start = roads.PointOf(from);
        var goal = roads.PointOf(to);
        double Remaining(Vec2 point)
        {
            double left = point.DistanceTo(goal);
            return left + point.DistanceTo(start) <= longest ? left : double.PositiveInfinity;
        }

        int last = search.NodeOf(to);
        return search.Run(search.NodeOf(from), node => node == last, Remaining, roads.TollAt, roads);
    }

    /// <summary>The lattice points that roads can stand on, in groups that roads can join. Those nearest the centre come first.</summary>
    public IEnumerable<Vec2[]> Regions()
    {
        var seen = new bool[grid.Count];
        foreach (int first in Enumerable.Range(0, grid.Count).Where(lattice.IsOpen).OrderBy(node => grid.CentreOf(node).LengthSquared))
        {
            if (seen[first])
                continue;
            var region = new List<Vec2>();
            bool Collect(int node)
            {
                if (!seen[node])
                    region.Add(grid.CentreOf(node));
                seen[node] = true;
                return false;
            }

            // A search that never arrives visits all that it can reach.
            search.Run(first, isGoal: Collect, remaining: point => seen[grid.CellAt(point)] ? double.PositiveInfinity : 0);
            yield return [.. region];
        }
    }
}
