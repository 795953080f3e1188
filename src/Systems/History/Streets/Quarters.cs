namespace Cityloom.Systems;

/// <summary>How streets are laid out at one place in one year.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Frame">Where its angles and its surveyed lines start from.</param>
/// <param name="Scale">A factor on its lengths.</param>
/// <param name="Looseness">A further factor for the land use there, which does not move the surveyed lines.</param>
internal readonly record struct Layout(GrowthPattern Pattern, Frame Frame, double Scale, double Looseness)
{
    /// <summary>The side of a square face that has room for more streets, in street distances. From 3 to 6.</summary>
    private const double RoomySide = 4;

    /// <summary>The least street distance that counts for this, in metres. From 20 to 60.</summary>
    private const double LeastStreetDistance = 40;

    /// <summary>The square metres of a face that has room for more of its streets.</summary>
    public double RoomyFace => Math.Pow(RoomySide * Math.Max(Pattern.StreetDistance, LeastStreetDistance) * Scale * Looseness, 2);
}

/// <summary>Divides each period's new ground into quarters, of which each draws its pattern and takes its bearing from a road.</summary>
internal sealed class Quarters(GrowingTown town)
{
    /// <summary>The share by which a quarter's streets may be longer or shorter than its pattern's. From 0 to 0.3.</summary>
    private const double ScaleSpread = 0.12;

    /// <summary>A quarter takes its bearing from a major road within this share of its reach. From 0.3 to 1.</summary>
    private const double RoadReach = 0.7;

    private readonly List<QuarterPlan> all = town.World.All<QuarterPlan>();
    private readonly List<(QuarterPlan Quarter, GrowthPattern Pattern)> current = [];
    private int period = -1;

    public Layout At(in Crossing crossing, double looseness)
    {
        if (period != town.History.PeriodOf(town.Year))
            StartPeriod();

        int nearest = -1;
        double least = double.MaxValue;
        for (int i = 0; i < current.Count; i++)
        {
            double squared = (current[i].Quarter.Origin - crossing.Point).LengthSquared;
            double reach = current[i].Pattern.QuarterReach;
            if (squared < least && squared <= reach * reach)
            {
                nearest = i;
                least = squared;
            }
        }

        var (quarter, pattern) = nearest < 0 ? Found(crossing) : current[nearest];
        return pattern.Space switch
        {
            AngleSpace.World => new Layout(pattern, new Frame(default, new Vec2(1, 0)), town.BlockScale, looseness),
            AngleSpace.Quarter =>
                new Layout(pattern, new Frame(quarter.Origin, quarter.Bearing), town.BlockScale * quarter.Scale, looseness),
            _ => new Layout(pattern, new Frame(crossing.Point, crossing.Heading), town.BlockScale * quarter.Scale, looseness),
        };
    }

    private void StartPeriod()
    {
        period = town.History.PeriodOf(town.Year);
        current.Clear();
        current.AddRange(
            from quarter in all
            where town.History.PeriodOf(quarter.Year) == period
            join entry in town.Era.Patterns.Entries on quarter.Pattern equals entry.Thing.Name
            select (quarter, entry.Thing));
    }

    private (QuarterPlan, GrowthPattern) Found(Crossing crossing)
    {
        var plan = town.Map.Plan;
        var random = town.Random;
        var pattern = town.Era.Patterns.Draw(random);
        var origin = crossing.Point;
        var bearing = crossing.Heading;
        double least = RoadReach * pattern.QuarterReach;
        foreach (HalfEdge edge in town.Map.MajorEdges.Order())
        {
            double distance = plan.Start(edge).DistanceTo(crossing.Point);
            if (distance < least && !town.Map.IsBridge(edge))
            {
                origin = plan.Start(edge);
                bearing = plan.Direction(edge);
                least = distance;
            }
        }

        all.Add(new QuarterPlan(
            origin, random.Chance(0.5) ? bearing : bearing.Left, town.Year, pattern.Name, 1 + random.Between(-ScaleSpread, ScaleSpread)));
        town.World.Create(all[^1]);
        current.Add((all[^1], pattern));
        return current[^1];
    }
}
