using Cityloom.Ecs;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Says why a city's land has the uses that it has.</summary>
public static class CityReasons
{
    /// <summary>
    /// Why a district stands where it does, or why a plan's district or neighbourhood has its uses, in English; null for any other
    /// entity, and before its turn.
    /// </summary>
    /// <example>Heavy industry: on the riverbank, far from wealthy housing</example>
    public static string? ReasonFor(this CityLayout city, Entity entity)
    {
        var world = city.World;
        if (world.Has<Allocation>(entity))
            return OfAllocation(world, entity);
        if (!world.TryGet(entity, out District district))
            return null;
        if (!world.TryGet(entity, out Placement placement))
            return world.Has<LeftOut>(entity) ? Decision.For(city, entity).Sentence : null;

        var use = city.Model[district.Use];
        if (world.TryGet(entity, out Built built))
            return Invariant($"{use.Label}: added in year {built.Year}");
        return WasScoredFor(city, use, placement.Chosen)
            ? Decision.For(city, entity).Sentence
            : $"{use.Label}: converted from the use for which its site was chosen";
    }

    private static string? OfAllocation(World world, Entity unit)
    {
        if (world.Get<Allocation>(unit).IsPinned)
            return "Its shares are pinned.";
        bool isDistrict = world.TryGet(unit, out District district);
        if (!isDistrict && !world.Has<PlannedNeighbourhood>(unit))
            return null;
        var level = isDistrict ? PlanLevel.District : PlanLevel.Neighbourhood;
        int number = isDistrict ? district.Turn : world.Get<PlannedNeighbourhood>(unit).Id;
        var steps = world.All<AllocationStep>().Where(step => step.Level == level).OrderBy(step => step.Number).ToList();

        // One that no step singled out has only what the steps for all of them gave it, the first of which always counts.
        var own = steps.FindAll(step => step.Unit == number);
        var told = own.Count > 0 ? own : steps.Take(1);
        return steps.Count == 0 ? null : string.Join(' ', told.Select(step => step.Sentence));
    }

    /// <summary>Whether a use gives the terms that a site was scored with. It may not once an edit has converted the district.</summary>
    private static bool WasScoredFor(CityLayout city, LandUse use, Score chosen)
    {
        var site = city.World.All<Candidate>().Find(candidate => candidate.Number == chosen.Candidate);
        var now = city.Model.Explain(use, site, chosen.Point, neighbours: default, total: default);
        return now with { Neighbours = chosen.Neighbours, Total = chosen.Total } == chosen;
    }
}
