namespace Cityloom.Systems;

/// <summary>How streets are laid out at one place in one year.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Frame">Where its angles and its surveyed lines start from.</param>
/// <param name="Scale">A factor on its lengths.</param>
/// <param name="Looseness">A further factor for the land use there, which does not move the surveyed lines.</param>
internal readonly record struct Layout(GrowthPattern Pattern, Frame Frame, double Scale, double Looseness)
{
    /// <summary>The square metres of a face that has room for more of its streets.</summary>
    public double RoomyFace => Math.Pow(4 * Math.Max(Pattern.StreetDistance, 40) * Scale * Looseness, 2);
}

/// <summary>Divides each period's new ground into quarters, of which each draws its pattern and takes its bearing from a road.</summary>
internal sealed class Quarters(GrowingTown town)
{
    private const double ScaleSpread = 0.12;

    private readonly List<QuarterPlan> all = town.World.All<QuarterPlan>();
    private readonly List<(QuarterPlan Quarter, GrowthPattern Pattern)> current = [];
    private int period = -1;

    public Layout At(in Crossing crossing, double looseness)
    {
        if (period != town.History.PeriodOf(town.Year))
            StartPeriod();

        var (nearest, least) = (-1, double.MaxValue);
        for (int i = 0; i < current.Count; i++)
        {
            double squared = (current[i].Quarter.Origin - crossing.Point).LengthSquared, reach = current[i].Pattern.QuarterReach;
            if (squared < least && squared <= reach * reach)
                (nearest, least) = (i, squared);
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
        var (plan, random) = (town.Map.Plan, town.Random);
        var pattern = town.Era.Patterns.Draw(random);
        var (origin, bearing, least) = (crossing.Point, crossing.Heading, 0.7 * pattern.QuarterReach);
        foreach (HalfEdge edge in town.Map.MajorEdges.Order())
        {
            if (plan.Start(edge).DistanceTo(crossing.Point) is var distance && distance < least && !town.Map.IsBridge(edge))
                (origin, bearing, least) = (plan.Start(edge), plan.Direction(edge), distance);
        }

        all.Add(new QuarterPlan(
            origin, random.Chance(0.5) ? bearing : bearing.Left, town.Year, pattern.Name, 1 + random.Between(-ScaleSpread, ScaleSpread)));
        town.World.Create(all[^1]);
        current.Add((all[^1], pattern));
        return current[^1];
    }
}
