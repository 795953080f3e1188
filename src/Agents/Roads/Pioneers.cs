namespace Cityloom.Agents;

/// <summary>The roads that the paper has an artist paint: the first ones, and those to land that the developers do not find.</summary>
internal sealed class Pioneers(Town town, StreetBuilder builder, PrimaryBuilder primaries)
{
    /// <summary>A town that has not grown for so many years gets a road to new land.</summary>
    private const int Patience = 4;

    /// <summary>Every so many years, land with no road is looked for within this share of the town's radius.</summary>
    private const int YearsBetween = 20;
    private const double Enclosed = 0.6;

    /// <summary>Land so many patches from a road is out of the extenders' sight.</summary>
    private const double Remote = 12;

    private const int Sample = 400;

    private readonly Streets streets = new(town);
    private readonly Land land = town.Land;

    /// <summary>Finds the centre. Unless the city has streets, it runs a road out of there for each of the highways asked for.</summary>
    public void Found(GrowthStep step)
    {
        int centre = town.Record.Centre = NearestRoad(default) ?? FirstCrossroads(FindCentre() ?? throw Targets.NoGround(step.City));
        town.AddHub(centre);
        if (town[centre].Road == Paving.Highway || streets.DegreeOf(centre) == 0)
            new FirstRoads(town, new PrimaryRoute(town), primaries).Lay(step);
    }

    /// <summary>Builds a road to honey that lies far from any.</summary>
    public void Reach(SteeringMark mark, CityEditor editor)
    {
        int[] patches = Steering.IsHoney(mark) ? [.. mark.Cells(land.Grid).Where(town.IsFree)] : [];
        if (patches.Length > 0 && patches.All(patch => town.ToRoad[patch] > 2))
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

    /// <summary>Paves a patch, or the nearest crossing of its grid.</summary>
    private int FirstCrossroads(int near)
    {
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
        for (double reach = 200; reach < 2 * land.Grid.Bounds.Width && found.TrueForAll(IsHighway); reach *= 2)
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
            largest = free.FindAll(patch => reached[patch]) is var piece && piece.Count > largest.Count ? piece : largest;
            free.RemoveAll(patch => reached[patch]);
        }

        const int Near = 20_000;
        double Remoteness(int patch) => land.CentreOf(patch).Length + 25 * land.Circle.Count(offset => !town.IsFree(patch + offset));
        return largest.Count == 0 ? null : largest.OrderBy(patch => land.CentreOf(patch).LengthSquared).Take(Near).MinBy(Remoteness);
    }
}
