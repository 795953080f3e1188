namespace Cityloom.Systems;

// Lots, and the buildings on them.
public sealed partial class CityEditor
{
    /// <summary>Cuts a lot on the free frontage nearest to a place within a block, after committing the edits before it.</summary>
    /// <param name="place">A place on the lot.</param>
    /// <param name="plan">What is to be built.</param>
    /// <param name="width">Its frontage, from 1 to 10,000 metres.</param>
    /// <param name="depth">Its depth, from 1 to 10,000 metres. It is cut back where it would run into anything.</param>
    /// <returns>Null if there is no room.</returns>
    public Entity? AddLot(Vec2 place, LotPlan plan, double width, double depth)
    {
        EditLimits.Place(place);
        CheckPlan(plan);
        EditLimits.LotSide(width);
        EditLimits.LotSide(depth);
        CommitStreets();
        return Tools.Lots.Add(place, plan, width, depth);
    }

    /// <summary>
    /// Builds a lot anew to another plan. One that is not convex, such as a whole block of park, changes its use and stays open.
    /// </summary>
    /// <remarks>
    /// If the plan states no belt, the lot keeps its way of building. If it states only the lot's own use, the lot is rebuilt as it was.
    /// </remarks>
    public void ConvertLot(Entity lot, LotPlan plan)
    {
        CheckPlan(plan);
        Check<Lot>(lot);
        Changing().Lots.Convert(lot, plan);
    }

    /// <summary>Gives a lot new buildings like those that it has or has lost, with their people, or else those of its kind.</summary>
    public void RebuildLot(Entity lot)
    {
        Check<Lot>(lot);
        Changing().Lots.Rebuild(lot, City.Year);
    }

    /// <summary>Joins neighbouring lots to the first, which keeps its entity, id, use and kind, and takes their buildings.</summary>
    /// <returns>The first; null, with nothing changed, if they make no convex lot in one block that holds their buildings.</returns>
    public Entity? MergeLots(params IReadOnlyList<Entity> lots)
    {
        ArgumentNullException.ThrowIfNull(lots);
        foreach (var lot in lots)
            Check<Lot>(lot, nameof(lots));
        Entity[] distinct = [.. lots.Distinct()];
        EditLimits.LotsToMerge(distinct.Length, nameof(lots));
        return Changing().Lots.Merge(distinct) ? distinct[0] : null;
    }

    /// <summary>Takes a lot away, with its buildings.</summary>
    public void RemoveLot(Entity lot)
    {
        Check<Lot>(lot);
        Changing().Lots.Remove(lot, MarksClearedLand);
    }

    /// <summary>At the next commit, cuts lots on every free frontage by a map of plans, in place of the districts' zoning.</summary>
    /// <param name="planAt">The plan for a place, or null to leave it empty. Lots are as wide and as deep as their plan's land.</param>
    public void PlanLots(Func<Vec2, LotPlan?> planAt)
    {
        ArgumentNullException.ThrowIfNull(planAt);
        Changing().Lots.PlanAt = planAt;
    }

    /// <summary>Pulls a building down. Its share of the lot's people goes with it, and <see cref="RebuildLot"/> brings both back.</summary>
    public void RemoveBuilding(Entity building)
    {
        Check<Building>(building);
        Changing().Fabric.PullDown(building);
    }

    /// <summary>Gives a building from 1 to 200 floors. Its height and its lot's people change in proportion.</summary>
    public void SetFloors(Entity building, int floors)
    {
        EditLimits.Floors(floors);
        Check<Building>(building);
        Changing().Fabric.SetFloors(building, floors);
    }
}
