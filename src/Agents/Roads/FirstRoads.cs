using static System.FormattableString;

namespace Cityloom.Agents;

/// <summary>Runs a town's first main roads from its centre to the map's edge, or to harbours where no land leads there.</summary>
internal sealed class FirstRoads(Town town, PrimaryRoute route, PrimaryBuilder builder)
{
    private const int Fewest = 2;

    /// <summary>A road that cannot keep its heading tries so many other ways out, the nearest to that heading first.</summary>
    private const int Tries = 7;

    /// <summary>Its way out is at least so many radians from those that were tried, and from the ends of the other roads.</summary>
    private const double LeastAngle = 0.3;

    /// <summary>A road leaves the map if it ends within so many patches of the edge. A harbour is as near to the water.</summary>
    private const int EndPatches = 3;

    /// <summary>What a metre costs within so many patches of another road, so that each road finds a way of its own.</summary>
    private const double CrowdingToll = 3;

    private const double CrowdingPatches = 5;

    private readonly Streets streets = new(town);
    private readonly Land land = town.Land;

    /// <summary>The directions from the centre to the ends of the roads that are laid.</summary>
    private readonly List<Vec2> taken = [];

    private int Centre => town.Record.Centre;

    private Vec2 Origin => streets.PointOf(Centre);

    public void Lay(GrowthStep step)
    {
        var grid = town.Steering.GridAt(Centre);
        int count = Math.Max(Fewest, step.City.Settings.Highways);
        double first = town.Random.NextAngle();
        List<Vec2> barred = [];
        for (int i = 0; i < count; i++)
        {
            var heading = Vec2.FromAngle(first + Math.Tau * (i + town.Random.Between(-0.15, 0.15)) / count);
            heading = grid.IsOrganic || count > 4 ? heading : grid.AxisNear(heading);
            if (!Walk(route.EdgeToward(Origin, heading), heading))
                barred.Add(heading);
        }

        var outlets = barred.Count > 0 ? Outlets(step.City.Terrain!) : [];
        barred.RemoveAll(heading => TurnAside(heading, outlets, step.Editor));

        // A town that is closed in still needs a road to start from.
        foreach (var heading in taken.Count == 0 ? barred : [])
            builder.LayWhatFits(route.Find(Centre, route.EdgeToward(Origin, heading), heading, keepsLooseEnd: true));
        if (taken.Count < step.City.Settings.Highways)
        {
            step.Note(
                "highways",
                Invariant($"The town has {taken.Count} of the {step.City.Settings.Highways} main roads out that were asked for, because ")
                + "water, steep or reserved ground leaves no separate way to the map's edge or a harbour. "
                + "Lower --highways, or move the site.");
        }
    }

    /// <summary>Lays a road as a primary developer would, if that comes to its goal.</summary>
    private bool Walk(Vec2 goal, Vec2 heading)
    {
        var way = route.Find(Centre, goal, heading, keepsLooseEnd: true);
        var end = way[^1].Point;
        bool arrives = end.DistanceTo(goal) <= EndPatches * Land.PatchMetres || !land.IsOnMap(end, EndPatches * Land.PatchMetres);
        if (way.Count < 2 || !arrives || !builder.Lay(way))
            return false;
        taken.Add((end - Origin).Unit);
        return true;
    }

    private bool TurnAside(Vec2 heading, List<int> outlets, CityEditor editor)
    {
        Vec2 WayTo(int patch) => (land.CentreOf(patch) - Origin).Unit;
        double Toll(Vec2 place) => town.ToRoad[land.PatchAt(place)] < CrowdingPatches ? CrowdingToll : 0;
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            outlets.RemoveAll(patch => taken.Exists(way => way.Dot(WayTo(patch)) > Math.Cos(LeastAngle)));
            if (outlets.Count == 0)
                return false;
            int outlet = outlets.MaxBy(patch => WayTo(patch).Dot(heading));
            if (Walk(land.CentreOf(outlet), WayTo(outlet)))
                return true;
            if (builder.LayRoute(outlet, Origin, editor, Toll))
            {
                taken.Add(WayTo(outlet));
                return true;
            }
            outlets.RemoveAll(patch => WayTo(patch).Dot(WayTo(outlet)) > Math.Cos(LeastAngle));
        }
        return false;
    }

    /// <summary>The free patches that roads could reach at the map's edge, or if there are none, by the sea.</summary>
    private List<int> Outlets(TerrainGrid terrain)
    {
        bool[] reached = land.ReachableFrom(Centre, town.Steering.Reserved);
        var shore = Enumerable.Range(0, reached.Length)
            .Where(patch => reached[patch] && town.IsFree(patch) && land.Steps.Any(step => land[patch + 2 * step] == Ground.Blocked))
            .ToList();
        List<int> Beside(Func<Vec2, bool> isBeyond) =>
            shore.FindAll(patch => land.Steps.Any(step => isBeyond(land.CentreOf(patch + EndPatches * step))));
        var edge = Beside(place => !terrain.Layout.Bounds.Contains(place) || !terrain.CellAt(place).Surveyed);
        return edge.Count > 0 ? edge : Beside(place => terrain.CellAt(place).Water == WaterKind.Sea);
    }
}
