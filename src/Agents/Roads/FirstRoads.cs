using static System.FormattableString;

namespace Cityloom.Agents;

/// <summary>Runs a town's first main roads from its centre to the map's edge, or to harbours where no land leads there.</summary>
internal sealed class FirstRoads(Town town, PrimaryRoute route, PrimaryBuilder builder)
{
    /// <summary>The fewest roads that are tried, even if fewer highways are asked for.</summary>
    private const int Fewest = 2;

    /// <summary>Up to this many roads follow the axes of the grid, which has four directions.</summary>
    private const int MostOnGrid = 4;

    /// <summary>How far a heading may turn from its even direction, as a share of the angle between roads. From 0 to 0.4.</summary>
    private const double Jitter = 0.15;

    /// <summary>The most other ways out that a blocked road tries, the nearest to its heading first. From 1 to 20.</summary>
    private const int Tries = 7;

    /// <summary>The least angle of a way out from those tried before and from the other roads, in radians. From 0.1 to 0.8.</summary>
    private const double LeastAngle = 0.3;

    /// <summary>A road has arrived if it ends within this many patches of the map's edge, or of the water at a harbour.</summary>
    private const int EndPatches = 3;

    /// <summary>The extra cost of each metre near another road, so that each road finds a way of its own. From 1 to 10.</summary>
    private const double CrowdingToll = 3;

    /// <summary>How near to another road that cost applies, in patches. From 2 to 10.</summary>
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
            var heading = Vec2.FromAngle(first + Math.Tau * (i + town.Random.Between(-Jitter, Jitter)) / count);
            heading = grid.IsOrganic || count > MostOnGrid ? heading : grid.AxisNear(heading);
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
