namespace Cityloom.Systems;

/// <summary>The last word on gradients, since joining a street to a junction may move it on to steeper ground.</summary>
internal static class Gradients
{
    /// <summary>Closes each piece of street that is too steep for its rank, unless it may be a collector.</summary>
    public static void Enforce(StreetSite site)
    {
        var plan = site.Plan;
        foreach (HalfEdge edge in plan.EdgesWhere(site.City.Threads, edge => IsTooSteep(plan, site.Ground, edge)))
        {
            bool mayBeCollector = plan.WayOf(edge) == Way.Arterial && site.Ground.IsGentle(plan.Start(edge), plan.End(edge), Way.Collector);
            plan.SetWay(edge, mayBeCollector ? Way.Collector : Way.Border);
        }
    }

    /// <summary>Highways and bridges have no limit.</summary>
    private static bool IsTooSteep(StreetPlan plan, StreetGround ground, HalfEdge edge)
    {
        var way = plan.WayOf(edge);
        var from = plan.Start(edge);
        var to = plan.End(edge);
        return way is not (Way.Highway or Way.Border) && !ground.IsGentle(from, to, way, StreetGround.LastMargin)
            && ground.ShoreAt(from.Toward(to, 0.5)) >= 0;
    }
}
