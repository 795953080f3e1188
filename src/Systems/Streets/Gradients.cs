namespace Cityloom.Systems;

/// <summary>The last word on gradients, since joining a street to a junction may move it on to steeper ground.</summary>
internal static class Gradients
{
    /// <summary>Closes each piece of street that is too steep for its rank, unless it may be a collector.</summary>
    public static void Enforce(StreetSite site)
    {
        var (plan, ground) = (site.Plan, site.Ground);
        foreach (HalfEdge edge in plan.Edges)
        {
            Vec2 from = plan.Start(edge), to = plan.End(edge);
            if (plan.WayOf(edge) is Way.Highway or Way.Border || ground.IsGentle(from, to, plan.WayOf(edge), StreetGround.LastMargin)
                || ground.ShoreAt(from.Toward(to, 0.5)) < 0)
            {
                continue;
            }
            plan.SetWay(edge, plan.WayOf(edge) == Way.Arterial && ground.IsGentle(from, to, Way.Collector) ? Way.Collector : Way.Border);
        }
    }
}
