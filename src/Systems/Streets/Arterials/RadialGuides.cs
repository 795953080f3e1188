namespace Cityloom.Systems;

/// <summary>The arterials of a city that grew along its old roads: radials that fork as they spread, and links between them.</summary>
internal sealed class RadialGuides(StreetSite site, SeededRandom random)
{
    /// <summary>Two radials get a fork between them once they are this many spacings apart.</summary>
    private const double WidestGap = 1.35;

    /// <summary>The share of links that carry on from the last one, and the share that were never built.</summary>
    private const double CarriesOn = 0.72;

    private const double Missing = 0.1;

    /// <summary>How far a radial usually turns from one leg to the next, in radians.</summary>
    private const double Wander = 0.15;

    private readonly List<Radial> radials = [];

    private double Spacing => site.Rules.Spacing;

    /// <param name="ways">The radials so far, from within the core to its edge.</param>
    /// <param name="highways">Where highways leave the core; they count as radials that are built already.</param>
    public List<Guide> Draw(IEnumerable<Vec2[]> ways, IEnumerable<Vec2> highways)
    {
        radials.AddRange(ways.Select(way => new Radial([.. way], way[^1].Angle, IsHighway: false)));
        foreach (var exit in highways)
        {
            // An old road that a highway has replaced ends at the ring.
            foreach (var radial in radials.Where(radial => radial.Points[^1].DistanceTo(exit) < 0.3 * Spacing))
                radial.HasEnded = true;
            radials.Add(new Radial([exit], exit.Angle, IsHighway: true));
        }

        double core = site.City.CoreDiameter / 2, edge = site.City.Settings.Diameter / 2;
        for (double radius = core, leg; radius < 0.75 * site.Ground.Bounds.Width; radius += leg)
        {
            leg = Spacing * random.Between(0.35, 0.5);
            if (radius < 0.8 * edge)
                Fork(radius);
            foreach (var radial in radials.Where(radial => !radial.HasEnded && radial.Points[^1].Length < radius + leg / 2))
            {
                radial.Bearing += radial.IsHighway ? 0 : Wander * leg / (radius + leg) * random.NextBell();
                radial.Points.Add(Vec2.FromAngle(radial.Bearing) * (radius + leg * random.Between(0.8, 1.2)));
            }
        }

        var links = new List<Guide>();
        for (double radius = core + 0.65 * Spacing; radius < 0.9 * edge; radius += Spacing * random.Between(0.7, 0.9))
            links.AddRange(Links(radius));
        var guides = radials.Where(radial => !radial.IsHighway)
            .Select(radial => new Guide(Guide.Rounded(radial.Points, 60)) { LeavesTown = !radial.IsFork || random.Chance(0.35) });
        return [.. guides, .. links];
    }

    private static double Turn(double from, double to) => to - from - Math.Tau * Math.Floor((to - from) / Math.Tau);

    private void Fork(double radius)
    {
        var around = radials.Where(radial => !radial.HasEnded).OrderBy(radial => Turn(0, radial.Bearing)).ToList();
        foreach (var (one, other) in around.Zip(around.Skip(1).Concat(around.Take(1))))
        {
            double gap = one == other ? Math.Tau : Turn(one.Bearing, other.Bearing);
            if (gap * (radius + Spacing / 2) < WidestGap * Spacing * random.Between(0.9, 1.15) || (one.IsHighway && other.IsHighway))
                continue;
            bool fromFirst = other.IsHighway || (!one.IsHighway && random.Chance(0.5));
            var parent = fromFirst ? one : other;
            double share = random.Between(0.42, 0.55), bearing = one.Bearing + gap * (fromFirst ? share : 1 - share);

            // It leaves from the middle of its parent's last leg, and meets its own bearing a leg or two farther out.
            var start = parent.Points[^1].Toward(parent.Points[^2], 0.5);
            var joined = Vec2.FromAngle(bearing) * (start.Length + share * gap * radius * random.Between(0.9, 1.4));
            radials.Add(new Radial([start, joined], bearing, IsHighway: false) { IsFork = true });
        }
    }

    /// <summary>A broken ring of nearly straight links from each radial to the next.</summary>
    private IEnumerable<Guide> Links(double radius)
    {
        double Scaled(double angle) => radius * (0.4 + 0.6 * site.EdgeToward(Vec2.FromAngle(angle)) / (site.City.Settings.Diameter / 2));
        Vec2 On(Radial radial) => radial.At(Scaled(radial.Bearing) + 0.13 * Spacing * random.NextBell());
        var around = radials.Where(radial => !radial.HasEnded && !radial.IsHighway && radial.Points[0].Length < radius - 0.45 * Spacing)
            .OrderBy(radial => Turn(0, radial.At(radius).Angle)).ToList();
        if (around.Count < 3)
            yield break;

        var line = new List<Vec2> { On(around[0]) };
        foreach (var radial in around.Skip(1).Append(around[0]))
        {
            Vec2 from = line[^1], to = On(radial);
            if (!random.Chance(Missing))
            {
                var bulge = from.Toward(to, random.Between(0.35, 0.65));
                line.AddRange(bulge.Toward(bulge.Unit * ((from.Length + to.Length) / 2), random.Between(0.3, 1.5)), to);
                if (random.Chance(CarriesOn))
                    continue;
            }
            if (line.Count > 1)
                yield return new Guide(Guide.Rounded(line, 70));
            line = [On(radial)];
        }
        if (line.Count > 1)
            yield return new Guide(Guide.Rounded(line, 70));
    }

    private sealed record Radial(List<Vec2> Points, double Bearing, bool IsHighway)
    {
        public double Bearing { get; set; } = Bearing;

        public bool HasEnded { get; set; }

        public bool IsFork { get; init; }

        /// <summary>Where it is so far from the centre.</summary>
        public Vec2 At(double radius)
        {
            int next = Points.FindIndex(1, point => point.Length >= radius);
            if (next < 0)
                return Points[^1];
            Vec2 from = Points[next - 1], to = Points[next];
            return from.Toward(to, Math.Clamp((radius - from.Length) / (to.Length - from.Length), 0, 1));
        }
    }
}
