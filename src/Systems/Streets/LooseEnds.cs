namespace Cityloom.Systems;

/// <summary>Tidies the dead ends of a finished plan.</summary>
internal static class LooseEnds
{
    /// <summary>A dead end of fewer metres is a stub.</summary>
    private const double ShortestMetres = 42;

    /// <summary>What lies beyond a corner within so many metres of a street's tip is a hook.</summary>
    private const double LongestHook = 36;

    /// <summary>The cosine of the least turn that makes such a corner, 16 degrees.</summary>
    private const double HookCorner = 0.96;

    /// <summary>Removes stubs and bridges to nowhere, and makes local streets of main ones that lead nowhere.</summary>
    public static void Tidy(StreetSite site)
    {
        var plan = site.Plan;
        var street = new List<HalfEdge>();
        foreach (HalfEdge tip in plan.HalfEdges)
        {
            if (plan.WayOf(tip) is Way.Border or Way.Highway || plan.StreetsAt(plan.From(tip)) > 1)
                continue;
            street.Clear();
            for (HalfEdge edge = tip; edge.Exists && plan.WayOf(edge) != Way.Highway; edge = plan.Onward(edge))
                street.Add(edge);

            bool joinsHighway = plan.HasArm(plan.To(street[^1]), Way.Highway);
            bool leavesTown = plan.Start(tip).Length > site.EdgeToward(plan.Start(tip));
            bool isBridge = street.Exists(edge => site.Ground.ShoreAt(plan.Start(edge).Toward(plan.End(edge), 0.5)) < 0);
            if (street.Sum(plan.Length) < ShortestMetres || (isBridge && !leavesTown))
                street.ForEach(edge => plan.SetWay(edge, Way.Border));
            else if (!joinsHighway && !leavesTown)
                Demote(plan, street);
        }
    }

    /// <summary>It also loses the hook that is left where it was stopped just round a corner.</summary>
    private static void Demote(StreetPlan plan, List<HalfEdge> street)
    {
        int hook = 0;
        double fromTip = 0;
        double longestHook = Math.Min(LongestHook, street.Sum(plan.Length) - ShortestMetres);
        for (int i = 1; i < street.Count; i++)
        {
            fromTip += plan.Length(street[i - 1]);
            if (fromTip < longestHook && plan.Direction(street[i]).Dot(plan.Direction(street[i - 1])) < HookCorner)
                hook = i;
        }
        for (int i = 0; i < street.Count; i++)
            plan.SetWay(street[i], i < hook ? Way.Border : Way.Local);
    }
}
