namespace Cityloom.Agents;

/// <summary>The roads that the paper has an artist paint: the first ones, and those to land that the developers do not find.</summary>
internal sealed class Pioneers(Town town, StreetBuilder builder, PrimaryBuilder primaries)
{
    /// <summary>The years without growth after which a town gets a road to new land. From 2 to 10.</summary>
    private const int Patience = 4;

    /// <summary>The years between searches for land that the town has enclosed but not reached. From 5 to 50.</summary>
    private const int YearsBetween = 20;

    /// <summary>Land counts as enclosed within this share of the town's radius. From 0.3 to 1.</summary>
    private const double Enclosed = 0.6;

    /// <summary>Land this many patches from a road is out of the extenders' reach. More than their farthest climb.</summary>
    private const double Remote = 12;

    /// <summary>The number of random places at which such land is looked for. From 100 to 1,000.</summary>
    private const int Sample = 400;

    /// <summary>Honey gets a road if all of it lies more than this many patches from one. From 1 to 10.</summary>
    private const double HoneyReach = 2;

    /// <summary>The search for the nearest road starts this far to each side, in metres.</summary>
    private const double FirstSearchMetres = 200;

    /// <summary>The number of patches, nearest the middle first, that may become the centre.</summary>
    private const int CentreCandidates = 20_000;

    /// <summary>Each unbuildable patch around a possible centre counts as this many metres from the middle. From 5 to 50.</summary>
    private const int ObstacleMetres = 25;

    private readonly Streets streets = new(town);
    private readonly Land land = town.Land;

    /// <summary>Finds the centre. Unless the city has streets, it runs a road out of there for each of the highways asked for.</summary>
    public void Found(GrowthStep step)
    {
        int centre = NearestRoad(default) ?? FirstCrossroads(step.City);
        town.Record.Centre = centre;
        town.AddHub(centre);
        if (town[centre].Road == Paving.Highway || streets.DegreeOf(centre) == 0)
            new FirstRoads(town, new PrimaryRoute(town), primaries).Lay(step);
    }

    /// <summary>Builds a road to honey that lies far from any.</summary>
    public void Reach(SteeringMark mark, CityEditor editor)
    {
        int[] patches = Steering.IsHoney(mark) ? [.. mark.Cells(land.Grid).Where(town.IsFree)] : [];
        if (patches.Length > 0 && patches.All(patch => town.ToRoad[patch] > HoneyReach))
            RoadTo(patches[patches.Length / 2], editor);
    }

    /// <summary>
    /// Builds a road to the nearest land that has none: if the town has stalled, or has grown round that land, as beyond a river.
    /// </summary>
    public void OpenLand(CityEditor editor)
    {
        bool isStalled = town.Record.Stalled >= Patience;
        if (!isStalled && town.Year % YearsBetween != 0)
            return;

        var centre = land.CentreOf(town.Record.Centre);
        double reach = isStalled ? land.Grid.Bounds.Width / 2 : Enclosed * town.Radius * Land.PatchMetres;
        var remote = Enumerable.Range(0, Sample)
            .Select(_ => land.PatchAt(centre + Vec2.FromAngle(town.Random.NextAngle()) * town.Random.Between(0, reach))).ToList()
            .FindAll(patch => town.Counted[patch] && town.ToRoad[patch] >= Remote
                && (isStalled || land.Circle.All(offset => town.IsFree(patch + offset))));
        if (remote.Count > 0)
            RoadTo(remote.MinBy(patch => land.Distance(patch, town.Record.Centre)), editor);
    }

    /// <summary>Paves the best patch for a centre, or the nearest crossing of its grid.</summary>
    private int FirstCrossroads(CityLayout city)
    {
        int near = FindCentre() ?? throw Targets.NoGround(city);
        var onGrid = town.Steering.GridAt(near).Onto(land.CentreOf(near), across: true, lengthways: true);
        var node = town.IsFree(land.PatchAt(onGrid)) ? new Node(land.PatchAt(onGrid), onGrid) : new Node(near, land.CentreOf(near));
        builder.Lay([node], Paving.Primary);
        return node.Patch;
    }

    private void RoadTo(int goal, CityEditor editor)
    {
        if (NearestRoad(land.CentreOf(goal)) is { } start && primaries.LayRoute(goal, streets.PointOf(start), editor))
            town.AddHub(goal);
    }

    /// <summary>In ever larger squares, so as not to search the whole map. A highway will do only if there is no other road.</summary>
    private int? NearestRoad(Vec2 place)
    {
        List<int> found = [];
        bool IsHighway(int patch) => town[patch].Road == Paving.Highway;
        for (double reach = FirstSearchMetres; reach < 2 * land.Grid.Bounds.Width && found.TrueForAll(IsHighway); reach *= 2)
        {
            found = [.. land.Grid.CellsIn(Bounds.Around(place, reach)).Select(cell => cell.Cell)
                .Where(patch => town[patch].Road != Paving.None && land[patch] == Ground.Buildable)];
        }
        return found.Count == 0 ? null : found.MinBy(patch => (IsHighway(patch), land.CentreOf(patch).DistanceTo(place)));
    }

    /// <summary>The most open ground near the middle, on the largest piece of land.</summary>
    private int? FindCentre()
    {
        var free = Enumerable.Range(0, land.Grid.Count).Where(patch => land.IsInWorld(patch) && town.IsFree(patch)).ToList();
        List<int> largest = [];
        while (free.Count > largest.Count)
        {
            bool[] reached = land.ReachableFrom(free[0], town.Steering.Reserved);
            reached[free[0]] = true;
            var piece = free.FindAll(patch => reached[patch]);
            if (piece.Count > largest.Count)
                largest = piece;
            free.RemoveAll(patch => reached[patch]);
        }

        if (largest.Count == 0)
            return null;
        double Cost(int patch) => land.CentreOf(patch).Length + ObstacleMetres * land.Circle.Count(offset => !town.IsFree(patch + offset));
        return largest.OrderBy(patch => land.CentreOf(patch).LengthSquared).Take(CentreCandidates).MinBy(Cost);
    }
}
