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
        foreach (HalfEdge last in plan.EdgesWhere(site.City.Threads, edge => IsTip(plan, edge) || IsTip(plan, edge.Twin)))
        {
            TidyFrom(site, last, street);
            TidyFrom(site, last.Twin, street);
        }
    }

    /// <summary>Whether a half-edge leaves the end of a street that is no highway.</summary>
    private static bool IsTip(StreetPlan plan, HalfEdge edge)
    {
        // Most often the very next arm is a street too, which spares the count.
        HalfEdge nextArm = plan.Next(edge.Twin);
        if (nextArm != edge && plan.IsStreet(nextArm))
            return false;
        return plan.WayOf(edge) is not (Way.Border or Way.Highway) && plan.StreetsAt(plan.From(edge)) == 1;
    }

    /// <summary>Tidies the dead end that a half-edge leaves, if it leaves one. The list is used for its edges.</summary>
    private static void TidyFrom(StreetSite site, HalfEdge tip, List<HalfEdge> street)
    {
        var plan = site.Plan;
        if (!IsTip(plan, tip))
            return;
        street.Clear();
        double length = 0;
        bool isBridge = false;
        for (HalfEdge edge = tip; edge.Exists && plan.WayOf(edge) != Way.Highway; edge = plan.Onward(edge))
        {
            street.Add(edge);
            length += plan.Length(edge);
            isBridge |= site.Ground.ShoreAt(plan.Start(edge).Toward(plan.End(edge), 0.5)) < 0;
        }

        bool joinsHighway = plan.HasArm(plan.To(street[^1]), Way.Highway);
        bool leavesTown = plan.Start(tip).Length > site.EdgeToward(plan.Start(tip));
        if (length < ShortestMetres || (isBridge && !leavesTown))
        {
            foreach (HalfEdge edge in street)
                plan.SetWay(edge, Way.Border);
        }
        else if (!joinsHighway && !leavesTown)
        {
            Demote(plan, street, length);
        }
    }

    /// <summary>It also loses the hook that is left where it was stopped just round a corner.</summary>
    private static void Demote(StreetPlan plan, List<HalfEdge> street, double length)
    {
        int hook = 0;
        double fromTip = 0;
        double longestHook = Math.Min(LongestHook, length - ShortestMetres);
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
