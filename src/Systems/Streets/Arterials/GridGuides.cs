namespace Cityloom.Systems;

/// <summary>The main streets of a surveyed city: lines of its grid, and the turnpikes that were there before it.</summary>
internal static class GridGuides
{
    /// <summary>One in this many streets of a core's grid is an arterial, from 3 to 8.</summary>
    private const int CoreInterval = 5;

    /// <summary>Those arterials lie within this share of the core's diameter of the centre, from 0.3 to 0.5.</summary>
    private const double CoreReach = 0.42;

    /// <summary>Section roads lie within this share of the city's diameter of the centre, from 0.45 to 0.6.</summary>
    private const double SectionReach = 0.53;

    /// <summary>The distance between the places where a section road may bend, in spacings of the arterials, from 0.3 to 1.</summary>
    private const double SectionLeg = 0.6;

    /// <summary>The chance that a section road carries on through the country, from 0 to 1.</summary>
    private const double LeavingChance = 0.45;

    /// <summary>A section road stays straight for this share of the city's radius after the outskirts begin, from 0 to 0.2.</summary>
    private const double StraightBeyondOutskirts = 0.08;

    /// <summary>The chance that it then takes a new course at the end of a leg, from 0 to 1.</summary>
    private const double BendChance = 0.55;

    /// <summary>The chance that a new course is at a slant to the grid, from 0 to 1.</summary>
    private const double DriftChance = 0.65;

    /// <summary>On such a course it moves aside by about this many metres in each leg, from 0 to 150.</summary>
    private const double Stray = 80;

    /// <summary>A corner is rounded from this many metres before it, from 30 to 150.</summary>
    private const double RoundingMetres = 90;

    /// <summary>The distance between the points at which a line is tested for being in the core, in metres, from 10 to 40.</summary>
    private const double ProbeMetres = 20;

    /// <summary>A city has one turnpike for this many metres of its diameter, from 1,500 to 6,000.</summary>
    private const double MetresPerTurnpike = 3200;

    /// <summary>The grid's axes part the city into this many quadrants, and each has at most one turnpike.</summary>
    private const int Quadrants = 4;

    /// <summary>The length of a turnpike's straight legs, in metres, from 300 to 1,500.</summary>
    private const double TurnpikeLegMetres = 700;

    /// <summary>A turnpike's corners stray by about this share of a leg, from 0 to 0.15.</summary>
    private const double TurnpikeStray = 0.06;

    /// <summary>The angle between a turnpike and the grid, in radians, within a quarter turn.</summary>
    private static readonly Interval TurnpikeSlant = new(0.6, 0.97);

    public static IEnumerable<Guide> InCore(StreetSite site)
    {
        var pattern = site.City.Core.Streets;
        var core = new ShapeIndex([site.City.World.First<CoreBoundary>()!.Value.Ring]);
        double reach = site.City.CoreDiameter;
        foreach (var (along, interval) in new[] { (site.CoreBearing, pattern.Width), (site.CoreBearing.Left, pattern.Length) })
        {
            foreach (double offset in Offsets(CoreInterval * interval * site.BlockScale, CoreReach * reach))
            {
                var line = Polyline.Resample([along.Left * offset - along * reach, along.Left * offset + along * reach], ProbeMetres);
                var inside = Array.FindAll(line, core.Contains);
                if (inside.Length > 1)
                    yield return new Guide([inside[0], inside[^1]]);
            }
        }
    }

    /// <summary>The section roads, which keep out of a core that has main streets of its own.</summary>
    public static IEnumerable<Guide> Sections(StreetSite site, bool crossCore, SeededRandom random)
    {
        double spacing = site.Rules.Spacing * site.BlockScale;
        double map = Guide.MapReach * site.Ground.Bounds.Width;
        var core = new ShapeIndex([site.City.World.First<CoreBoundary>()!.Value.Ring]);
        foreach (double offset in Offsets(spacing, SectionReach * site.City.Settings.Diameter))
        {
            foreach (var along in new[] { site.CityBearing, site.CityBearing.Left })
            {
                var middle = along.Left * offset;
                var corners = Polyline.Resample([middle - along * map, middle + along * map], SectionLeg * spacing);
                bool leaves = random.Chance(LeavingChance);
                var line = Guide.Rounded(Strayed(site, corners, along.Left, random), RoundingMetres);
                foreach (var part in crossCore ? [line] : Outside(core, line))
                    yield return new Guide(part) { LeavesTown = leaves };
            }
        }
    }

    /// <summary>Roads that leave the core at a slant to the grid.</summary>
    public static IEnumerable<Guide> Turnpikes(StreetSite site, SeededRandom random)
    {
        int count = Math.Min(Quadrants, (int)(site.City.Settings.Diameter / MetresPerTurnpike + random.NextDouble()));
        int first = random.Below(Quadrants);
        for (int i = 0; i < count; i++)
        {
            // Each lies one quadrant clockwise from the last.
            int quadrant = first + (Quadrants - 1) * i;
            var heading = site.CityBearing.Turned(Math.PI / 2 * quadrant + TurnpikeSlant.Draw(random));
            var end = heading * (Guide.MapReach * site.Ground.Bounds.Width);
            var line = Guide.Wandering(site.CoreToward(heading), end, TurnpikeLegMetres, TurnpikeStray, random);
            yield return new Guide(Guide.Rounded(line, RoundingMetres)) { LeavesTown = true };
        }
    }

    /// <summary>A straight line that, beyond the surveyed town, now and then moves aside and stays there.</summary>
    private static Vec2[] Strayed(StreetSite site, Vec2[] line, Vec2 aside, SeededRandom random)
    {
        Vec2[] strayed = [.. line];
        for (int way = -1; way <= 1; way += 2)
        {
            double offset = 0;
            double drift = 0;
            for (int i = line.Length / 2; i >= 0 && i < line.Length; i += way)
            {
                bool mayBend = line[i].Length > (site.Rules.Outskirts + StraightBeyondOutskirts) * site.EdgeToward(line[i]);
                if (mayBend && random.Chance(BendChance))
                    drift = random.Chance(DriftChance) ? Stray * random.NextBell() : 0;
                offset += drift;
                strayed[i] += aside * offset;
            }
        }
        return strayed;
    }

    /// <summary>The multiples of an interval that are within reach, in the order 0, -1, 1, -2, 2.</summary>
    private static IEnumerable<double> Offsets(double interval, double reach) =>
        Enumerable.Range(0, 2 * (int)(reach / interval) + 1).Select(i => (i + 1) / 2 * (i % 2 == 0 ? interval : -interval));

    /// <summary>The parts of a line that lie outside the core, each from the core outward.</summary>
    private static Vec2[][] Outside(ShapeIndex core, Vec2[] line)
    {
        var points = Polyline.Resample(line, ProbeMetres);
        int enters = Array.FindIndex(points, core.Contains);
        int leaves = Array.FindLastIndex(points, core.Contains);
        return enters < 0 ? [line] : [[.. points[..(enters + 1)].Reverse()], points[leaves..]];
    }
}
