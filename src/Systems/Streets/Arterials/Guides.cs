namespace Cityloom.Systems;

/// <summary>Puts the core's plan and the outer city's together, in the order in which their streets are laid.</summary>
internal static class Guides
{
    /// <summary>Gates are about this share of the arterials' spacing apart.</summary>
    private const double GateSpacing = 0.72;

    private const int Boulevards = 6;

    public static List<Guide> For(StreetSite site)
    {
        if (site.Rules.Arterials == ArterialPlan.Wheel)
            return [.. Wheel(site)];

        var random = site.RandomStream("arterials");
        var plan = site.City.Core.Plan;
        var exits = HighwayExits(site);
        var gates = Gates(site, exits, random);
        bool isRadial = site.Rules.Arterials == ArterialPlan.Radial;

        // A radial needs the last stretch within the core to know its heading, and old roads run on as one street.
        List<Guide> guides = plan == CorePlan.Grid ? [] : [.. CoreGuides.Boulevard(site, random)];
        Vec2[][] ways = [.. gates.Select(gate => new[] { gate - gate.Unit * 20, gate })];
        if (plan == CorePlan.Walled)
        {
            ways = CoreGuides.OldRoads(gates, Middle(site), random);
            guides.AddRange(isRadial ? [] : ways.Select(way => new Guide(Guide.Rounded(way, 30))));
        }
        else if (plan == CorePlan.Fan)
        {
            var (avenues, ends) = CoreGuides.Fan(site, Middle(site), random);
            guides.InsertRange(0, avenues);
            ways = [.. ends.Select(gate => new[] { gate - gate.Unit * 20, gate })];
        }

        bool oneGrid = plan == CorePlan.Grid && !isRadial && site.City.Settings.Highways == 0;
        if (plan == CorePlan.Grid && !oneGrid)
            guides.AddRange(GridGuides.InCore(site));
        guides.AddRange(isRadial ? new RadialGuides(site, random).Draw(ways, exits)
            : GridGuides.Sections(site, crossCore: oneGrid, random).Concat(GridGuides.Turnpikes(site, random)));
        return guides;
    }

    /// <summary>Howard's six boulevards, from an avenue round the middle of the core, and further avenues a spacing apart.</summary>
    private static IEnumerable<Guide> Wheel(StreetSite site)
    {
        double hub = site.City.CoreDiameter / 4, spacing = site.Rules.Spacing * site.BlockScale;
        Vec2 Way(double turns) => site.City.Form.North.Turned(Math.Tau * turns);
        for (double radius = hub; radius < 0.47 * site.City.Settings.Diameter; radius += spacing)
            yield return new Guide(
                Ring.Closed([.. Enumerable.Range(0, 180).Select(i => Way((i + 0.5) / 180) * radius)]))
            { Clearance = 60 };
        foreach (var way in Enumerable.Range(0, Boulevards).Select(i => Way((double)i / Boulevards)))
            yield return new Guide([way * hub, way * site.Ground.Bounds.Width]) { LeavesTown = true };
    }

    /// <summary>The site of the core's first district, or else the nearest to the centre, which is on dry land.</summary>
    private static Vec2 Middle(StreetSite site) =>
        ((DistrictMap)site.Districts).All.MinBy(district => district.Use.Id == site.City.Core.First ? -1 : district.Site.Length)!.Site;

    /// <summary>Where radial highways leave the ring.</summary>
    private static Vec2[] HighwayExits(StreetSite site)
    {
        var ends = site.City.World.All<Centreline>().SelectMany(line => new[] { line.Points[0], line.Points[^1] });
        var junctions = ends.CountBy(end => end).Where(end => end.Value > 2).Select(end => end.Key);
        return [.. junctions.Where(junction => junction.Length > site.City.CoreDiameter / 4)];
    }

    /// <summary>A gate at each highway's exit, and more at uneven intervals between, in order round the core.</summary>
    private static Vec2[] Gates(StreetSite site, Vec2[] exits, SeededRandom random)
    {
        Vec2[] known = exits.Length > 0 ? [.. exits.OrderBy(exit => exit.Angle)] : [site.CoreToward(Vec2.FromAngle(random.NextAngle()))];
        double interval = Math.Min(Math.PI / 2, GateSpacing * site.Rules.Spacing / (site.City.CoreDiameter / 2));
        var gates = new List<Vec2>();
        foreach (var (i, gate) in known.Index())
        {
            double gap = i + 1 < known.Length ? known[i + 1].Angle - gate.Angle : known[0].Angle + Math.Tau - gate.Angle;
            int parts = Math.Max(1, (int)Math.Round(gap / interval));
            gates.Add(gate);
            for (int part = 1; part < parts; part++)
                gates.Add(site.CoreToward(gate.Turned(gap * (part + random.Between(-0.22, 0.22)) / parts)));
        }
        return [.. gates];
    }
}
