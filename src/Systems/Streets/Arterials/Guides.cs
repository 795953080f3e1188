namespace Cityloom.Systems;

/// <summary>Puts the core's plan and the outer city's together, in the order in which their streets are laid.</summary>
internal static class Guides
{
    /// <summary>Gates are about this share of the arterials' spacing apart, from 0.5 to 1.</summary>
    private const double GateSpacing = 0.72;

    /// <summary>However small the core, gates are no more than about this many radians apart.</summary>
    private const double WidestGateAngle = Math.PI / 2;

    /// <summary>A radial that starts at a gate takes its heading from this many metres within the core, from 10 to 50.</summary>
    private const double GateStubMetres = 20;

    /// <summary>A corner of an old road is rounded from this many metres before it, from 10 to 60.</summary>
    private const double OldRoadRoundingMetres = 30;

    /// <summary>
    /// Highways that meet within this share of the core's diameter of the centre make a crossroads, not an exit; from 0.1 to 0.35.
    /// </summary>
    private const double NearestExit = 0.25;

    /// <summary>How far a gate moves from its even place, as a share of the interval; less than a half each way.</summary>
    private static readonly Interval GateShift = new(-0.22, 0.22);

    public static List<Guide> For(StreetSite site)
    {
        if (site.Rules.Arterials == ArterialPlan.Wheel)
            return [.. WheelGuides.For(site)];

        var random = site.RandomStream("arterials");
        var plan = site.City.Core.Plan;
        var exits = HighwayExits(site);
        var gates = Gates(site, exits, random);
        bool isRadial = site.Rules.Arterials == ArterialPlan.Radial;

        // A radial needs the last stretch within the core to know its heading, and old roads run on as one street.
        List<Guide> guides = plan == CorePlan.Grid ? [] : [.. CoreGuides.Boulevard(site, random)];
        Vec2[][] ways = [.. gates.Select(StubTo)];
        if (plan == CorePlan.Walled)
        {
            ways = CoreGuides.OldRoads(gates, Middle(site), random);
            if (!isRadial)
                guides.AddRange(ways.Select(way => new Guide(Guide.Rounded(way, OldRoadRoundingMetres))));
        }
        else if (plan == CorePlan.Fan)
        {
            var (avenues, ends) = PalaceGuides.Fan(site, Middle(site), random);
            guides.InsertRange(0, avenues);
            ways = [.. ends.Select(StubTo)];
        }

        bool oneGrid = plan == CorePlan.Grid && !isRadial && site.City.Settings.Highways == 0;
        if (plan == CorePlan.Grid && !oneGrid)
            guides.AddRange(GridGuides.InCore(site));
        if (isRadial)
        {
            guides.AddRange(new RadialGuides(site, random).Draw(ways, exits));
        }
        else
        {
            guides.AddRange(GridGuides.Sections(site, crossCore: oneGrid, random));
            guides.AddRange(GridGuides.Turnpikes(site, random));
        }
        return guides;
    }

    /// <summary>The last few metres of a way that comes from the centre to a gate.</summary>
    private static Vec2[] StubTo(Vec2 gate) => [gate - gate.Unit * GateStubMetres, gate];

    /// <summary>The site of the core's first district, or else the nearest to the centre, which is on dry land.</summary>
    private static Vec2 Middle(StreetSite site) =>
        ((DistrictMap)site.Districts).All.MinBy(district => district.Use.Id == site.City.Core.First ? -1 : district.Site.Length)!.Site;

    /// <summary>Where radial highways leave the ring.</summary>
    private static Vec2[] HighwayExits(StreetSite site)
    {
        var ends = site.City.World.All<Centreline>().SelectMany(line => new[] { line.Points[0], line.Points[^1] });
        var junctions = ends.CountBy(end => end).Where(end => end.Value > 2).Select(end => end.Key);
        return [.. junctions.Where(junction => junction.Length > NearestExit * site.City.CoreDiameter)];
    }

    /// <summary>A gate at each highway's exit, and more at uneven intervals between, in order round the core.</summary>
    private static Vec2[] Gates(StreetSite site, Vec2[] exits, SeededRandom random)
    {
        Vec2[] known = exits.Length > 0 ? [.. exits.OrderBy(exit => exit.Angle)] : [site.CoreToward(Vec2.FromAngle(random.NextAngle()))];
        double interval = Math.Min(WidestGateAngle, GateSpacing * site.Rules.Spacing / (site.City.CoreDiameter / 2));
        var gates = new List<Vec2>();
        foreach (var (i, gate) in known.Index())
        {
            double gap = i + 1 < known.Length ? known[i + 1].Angle - gate.Angle : known[0].Angle + Math.Tau - gate.Angle;
            int parts = Math.Max(1, (int)Math.Round(gap / interval));
            gates.Add(gate);
            for (int part = 1; part < parts; part++)
                gates.Add(site.CoreToward(gate.Turned(gap * (part + GateShift.Draw(random)) / parts)));
        }
        return [.. gates];
    }
}
