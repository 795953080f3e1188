namespace Cityloom.Systems;

/// <summary>The main streets of a surveyed city: lines of its grid, and the turnpikes that were there before it.</summary>
internal static class GridGuides
{
    /// <summary>Every so many streets of a core's grid is an arterial.</summary>
    private const int CoreInterval = 5;

    /// <summary>On the outskirts a section road strays by about this many metres from one bend to the next.</summary>
    private const double Stray = 80;

    private const double MetresPerTurnpike = 3200;

    public static IEnumerable<Guide> InCore(StreetSite site)
    {
        var pattern = site.City.Core.Streets;
        var core = new ShapeIndex([site.City.World.First<CoreBoundary>()!.Value.Ring]);
        double reach = site.City.CoreDiameter;
        foreach (var (along, interval) in new[] { (site.CoreBearing, pattern.Width), (site.CoreBearing.Left, pattern.Length) })
        {
            foreach (double offset in Offsets(CoreInterval * interval * site.BlockScale, 0.42 * reach))
            {
                var line = Polyline.Resample([along.Left * offset - along * reach, along.Left * offset + along * reach], 20);
                if (Array.FindAll(line, core.Contains) is [var first, .., var last])
                    yield return new Guide([first, last]);
            }
        }
    }

    /// <summary>The section roads, which keep out of a core that has main streets of its own.</summary>
    public static IEnumerable<Guide> Sections(StreetSite site, bool crossCore, SeededRandom random)
    {
        double spacing = site.Rules.Spacing * site.BlockScale, map = 0.75 * site.Ground.Bounds.Width;
        var core = new ShapeIndex([site.City.World.First<CoreBoundary>()!.Value.Ring]);
        foreach (double offset in Offsets(spacing, 0.53 * site.City.Settings.Diameter))
        {
            foreach (var along in new[] { site.CityBearing, site.CityBearing.Left })
            {
                var corners = Polyline.Resample([along.Left * offset - along * map, along.Left * offset + along * map], 0.6 * spacing);
                bool leaves = random.Chance(0.45);
                var line = Guide.Rounded(Strayed(site, corners, along.Left, random), 90);
                foreach (var part in crossCore ? [line] : Outside(core, line))
                    yield return new Guide(part) { LeavesTown = leaves };
            }
        }
    }

    /// <summary>Roads that leave the core at a slant to the grid.</summary>
    public static IEnumerable<Guide> Turnpikes(StreetSite site, SeededRandom random)
    {
        int count = Math.Min(4, (int)(site.City.Settings.Diameter / MetresPerTurnpike + random.NextDouble())), first = random.Below(4);
        for (int i = 0; i < count; i++)
        {
            var heading = site.CityBearing.Turned(Math.PI / 2 * (first + 3 * i) + random.Between(0.6, 0.97));
            var line = Guide.Wandering(site.CoreToward(heading), heading * (0.75 * site.Ground.Bounds.Width), 700, stray: 0.06, random);
            yield return new Guide(Guide.Rounded(line, 90)) { LeavesTown = true };
        }
    }

    /// <summary>A straight line that, beyond the surveyed town, now and then moves aside and stays there.</summary>
    private static Vec2[] Strayed(StreetSite site, Vec2[] line, Vec2 aside, SeededRandom random)
    {
        Vec2[] strayed = [.. line];
        for (int way = -1; way <= 1; way += 2)
        {
            double offset = 0, drift = 0;
            for (int i = line.Length / 2; i >= 0 && i < line.Length; i += way)
            {
                if (line[i].Length > (site.Rules.Outskirts + 0.08) * site.EdgeToward(line[i]) && random.Chance(0.55))
                    drift = random.Chance(0.65) ? Stray * random.NextBell() : 0;
                strayed[i] += aside * (offset += drift);
            }
        }
        return strayed;
    }

    /// <summary>Multiples of an interval, from the middle outward.</summary>
    private static IEnumerable<double> Offsets(double interval, double reach) =>
        Enumerable.Range(0, 2 * (int)(reach / interval) + 1).Select(i => (i + 1) / 2 * (i % 2 == 0 ? interval : -interval));

    private static Vec2[][] Outside(ShapeIndex core, Vec2[] line)
    {
        var points = Polyline.Resample(line, 20);
        int enters = Array.FindIndex(points, core.Contains), leaves = Array.FindLastIndex(points, core.Contains);
        return enters < 0 ? [line] : [[.. points[..(enters + 1)].Reverse()], points[leaves..]];
    }
}
