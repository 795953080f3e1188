using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Works a level's allocation out whole, and then writes it to the world a step at a time.</summary>
internal abstract class AllocationSystem(PlanningState state) : CitySystem(state.City)
{
    private Queue<PlannedStep>? waiting;

    protected PlanningState State => state;

    public bool HasMoreToDo() => waiting is not { Count: 0 };

    public override void Update(in int step)
    {
        waiting ??= new(Steps());
        var (taken, changes) = waiting.Dequeue();
        state.Record(taken);
        foreach (var (unit, allocation) in changes)
        {
            World.Set(unit.Entity, allocation);
            if (World.Has<District>(unit.Entity))
                state.SetUse(unit, allocation.Shares.Dominant);
        }
    }

    /// <summary>At least one.</summary>
    protected abstract IEnumerable<PlannedStep> Steps();

    protected PlannedStep ControlsStep(PlanLevel level, AllocationTables tables, IEnumerable<LandUnit> units, string more = "")
    {
        string[] controls = [.. tables.Order.Where(use => tables.Limits[(int)use].Everywhere > 0)
            .Select(use => Invariant($"{100 * tables.Limits[(int)use].Least:0.#}% {state[use].Label.ToLowerInvariant()}"))];
        string sentence = controls.Length > 0
            ? $"First, every {Names.Of(level)} gets {string.Join(" and ", controls)}."
            : $"No use is due to every {Names.Of(level)}.";
        return new PlannedStep(new AllocationStep(level, null, null, sentence + more), units);
    }
}

/// <summary>Shares the city's land out among its districts.</summary>
internal sealed class DistrictAllocationSystem(PlanningState state) : AllocationSystem(state)
{
    protected override IEnumerable<PlannedStep> Steps()
    {
        var districts = State.Districts;
        var tables = State.Rules.Districts;
        var pins = State.Settings.Pins;
        ShareChecks.CheckPins(State);
        foreach (var (number, shares) in pins)
        {
            foreach (var use in LandShares.Uses)
                districts[number].Give(use, shares[use] / shares.Total * districts[number].Area, tables.Limits[(int)use]);
            districts[number].IsPinned = true;
        }

        double area = districts.Sum(district => district.Area);
        var wanted = State.Settings.WantedShares;
        double[] totals = Array.ConvertAll(LandShares.Uses, use => wanted[use] / wanted.Total * area);
        var allocator = new Allocator(State, PlanLevel.District, districts, totals);
        allocator.ApplyControls();
        yield return ControlsStep(
            PlanLevel.District, tables, districts, pins.Count == 0 ? "" : " Those that are pinned get all their shares.");
        foreach (var step in tables.Order.SelectMany(
            use => use == PlannedUse.Residential ? new Residents(State, allocator).Allocate() : allocator.Allocate(use)))
            yield return step;
        if (allocator.UseUpScraps() is [_, ..] scrappy)
            yield return new(
                new(PlanLevel.District, null, null, "Scraps too small for a new use go to those that their districts have."), scrappy);
    }
}

/// <summary>Shares each district's land out among its neighbourhoods, and its people with their homes.</summary>
internal sealed class NeighbourhoodAllocationSystem(PlanningState state) : AllocationSystem(state)
{
    protected override IEnumerable<PlannedStep> Steps()
    {
        var tables = State.Rules.Neighbourhoods;
        var districts = State.Neighbourhoods.GroupBy(unit => State.Districts[unit.Region])
            .Select(group => (District: group.Key, Units: group.ToList(),
                Allocator: new Allocator(State, PlanLevel.Neighbourhood, [.. group], group.Key.Land)))
            .ToList();
        districts.ForEach(one => one.Allocator.ApplyControls());
        yield return ControlsStep(PlanLevel.Neighbourhood, tables, State.Neighbourhoods);
        foreach (var (district, units, allocator) in districts)
        {
            foreach (var step in tables.Order.SelectMany(allocator.Allocate))
                yield return step;

            allocator.UseUpScraps();
            double homes = units.Sum(unit => unit.Land[(int)PlannedUse.Residential]);
            units.ForEach(unit => unit.People = homes > 0 ? district.People * unit.Land[(int)PlannedUse.Residential] / homes : 0);
            string sentence = Invariant($"The {district.People:N0} people of district {district.Number} move to where its homes are.");
            yield return new PlannedStep(new AllocationStep(PlanLevel.Neighbourhood, null, PlannedUse.Residential, sentence), units);
        }
    }
}
