using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>A step, and the units that it changed as they then stood.</summary>
internal sealed record PlannedStep(AllocationStep Step, (LandUnit Unit, Allocation Allocation)[] Changes)
{
    public PlannedStep(AllocationStep step, IEnumerable<LandUnit> changed)
        : this(step, [.. changed.Select(unit => (unit, unit.ToAllocation()))])
    {
    }
}

/// <summary>What If?'s allocation of a given area of each use to some units (Lyu, section 5.3).</summary>
/// <param name="state">What the stages share.</param>
/// <param name="level">What the units are.</param>
/// <param name="units">The units; those that are pinned have their land already.</param>
/// <param name="totals">The square metres for each use, the pinned units' included.</param>
internal sealed class Allocator(PlanningState state, PlanLevel level, IReadOnlyList<LandUnit> units, double[] totals)
{
    /// <summary>A smaller area is a rounding error, in square metres.</summary>
    public const double Nothing = 0.01;

    private readonly AllocationTables tables = level == PlanLevel.District ? state.Rules.Districts : state.Rules.Neighbourhoods;

    public double Remaining(PlannedUse use) => totals[(int)use] - units.Sum(unit => unit.Land[(int)use]);

    /// <summary>Gives every unit the least of each use that it must have, as far as there is that much.</summary>
    public void ApplyControls()
    {
        double area = units.Sum(unit => unit.IsPinned ? 0 : unit.Area);
        foreach (var use in tables.Order.Where(use => tables.Limits[(int)use].Everywhere > 0))
        {
            double share = Math.Min(tables.Limits[(int)use].Least, Remaining(use) / area);
            foreach (var unit in units.Where(unit => !unit.IsPinned))
                unit.Give(use, share * unit.Area, tables.Limits[(int)use]);
        }
    }

    /// <summary>The most suitable unit takes all that it may, which changes how suitable its neighbours are; then the next.</summary>
    public IEnumerable<PlannedStep> Allocate(PlannedUse use)
    {
        var limits = tables.Limits[(int)use];
        double remaining = Remaining(use);
        var taken = new List<LandUnit>();
        var open = units.Where(unit => unit.RoomFor(use, limits) > Nothing).ToList();
        var ratings = open.ToDictionary(unit => unit, unit => tables.Rate(use, unit.Factors));
        LandUnit? Best() => open.MaxBy(unit => (ratings[unit].Total, unit.Luck));
        while (remaining > Nothing && Best() is { } best)
        {
            open.Remove(best);
            double room = best.RoomFor(use, limits);
            double least = limits.Least * best.Area - best.Land[(int)use];

            // A rest too small for a unit is made up from the last unit that can spare it.
            double lacking = Math.Max(0, least - remaining);
            var lender = taken.FindLast(unit => unit.Land[(int)use] - lacking >= limits.Least * unit.Area);
            if (room < least - Nothing || (lacking > 0 && lender is null))
                continue;
            lender?.Give(use, -lacking, limits);
            double amount = Math.Min(room, remaining + lacking);
            var factors = best.Factors;
            var runnerUp = Best();
            best.Give(use, amount, limits);
            taken.Add(best);
            remaining -= amount - lacking;

            string sentence = Invariant($"{state[use].Label}: {best.Shares[use]:0.#}% of {Names.Of(level)} {best.Number}, ")
                + AllocationReasons.For(state, tables, use, factors);
            var step = new AllocationStep(level, best.Number, use, sentence, ratings[best], runnerUp is null ? null : ratings[runnerUp]);
            yield return new PlannedStep(step, lacking > 0 ? [best, lender!] : [best]);
            foreach (var neighbour in best.Neighbours.Where(ratings.ContainsKey))
                ratings[neighbour] = tables.Rate(use, neighbour.Factors);
        }
    }

    /// <summary>
    /// Gives the scraps that the size limits have left over to the uses that their units have, latest in the order first.
    /// </summary>
    /// <returns>The units that had any.</returns>
    public List<LandUnit> UseUpScraps()
    {
        List<LandUnit> scrappy = [.. units.Where(unit => unit.Free > Nothing)];
        foreach (var unit in scrappy)
        {
            foreach (var use in tables.Order.Reverse().OrderBy(use => Remaining(use) <= Nothing))
            {
                var limits = tables.Limits[(int)use];
                double room = unit.RoomFor(use, limits);
                if (unit.Land[(int)use] + room >= limits.Least * unit.Area && totals[(int)use] > 0)
                    unit.Give(use, room, limits);
            }

            if (unit.Free > Nothing && level == PlanLevel.District)
                throw InputException.InSetting(
                    "shares",
                    Invariant($"within the model's size limits, they cannot fill district {unit.Number}. Even them out."));
            unit.Give(unit.Shares.Dominant, unit.Free, default);
        }

        return scrappy;
    }
}
