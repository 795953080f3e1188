namespace Cityloom.Systems;

/// <summary>The arterials of a city that grew along its old roads: radials that fork as they spread, and links between them.</summary>
internal sealed class RadialGuides(StreetSite site, SeededRandom random)
{
    /// <summary>Two radials get a fork between them once they are about this many spacings apart, from 1.1 to 2.</summary>
    private const double WidestGap = 1.35;

    /// <summary>Radials fork within this share of the city's radius, from 0.5 to 1.</summary>
    private const double LastFork = 0.8;

    /// <summary>A highway replaces an old road that leaves the core within this many spacings of it, from 0.1 to 0.5.</summary>
    private const double ReplacedWithin = 0.3;

    /// <summary>How far a radial usually turns from one leg to the next, in radians, from 0 to 0.3.</summary>
    private const double Wander = 0.15;

    /// <summary>A corner is rounded from this many metres before it, from 20 to 120.</summary>
    private const double RoundingMetres = 60;

    /// <summary>The chance that a fork carries on through the country, as the first radials all do; from 0 to 1.</summary>
    private const double ForkLeavingChance = 0.35;

    /// <summary>How far all radials grow in one round, in spacings, within 0.2 to 1.</summary>
    private static readonly Interval Leg = new(0.35, 0.5);

    /// <summary>The factor by which one radial's leg differs from that, within 0.6 to 1.4.</summary>
    private static readonly Interval LegStretch = new(0.8, 1.2);

    /// <summary>The factor by which the widest gap differs from place to place, within 0.7 to 1.3.</summary>
    private static readonly Interval GapStretch = new(0.9, 1.15);

    /// <summary>The share of a gap that lies between a fork and its parent, within 0.3 to 0.7.</summary>
    private static readonly Interval ForkShare = new(0.42, 0.55);

    /// <summary>How many metres a fork runs outward for each metre that it moves aside, within 0.5 to 2.</summary>
    private static readonly Interval ForkRun = new(0.9, 1.4);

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
            foreach (var radial in radials.Where(radial => radial.Points[^1].DistanceTo(exit) < ReplacedWithin * Spacing))
                radial.HasEnded = true;
            radials.Add(new Radial([exit], exit.Angle, IsHighway: true));
        }

        double core = site.City.CoreDiameter / 2;
        double edge = site.City.Settings.Diameter / 2;
        double radius = core;
        while (radius < Guide.MapReach * site.Ground.Bounds.Width)
        {
            double leg = Spacing * Leg.Draw(random);
            if (radius < LastFork * edge)
                Fork(radius);
            Extend(radius, leg);
            radius += leg;
        }

        var links = new RadialLinks(site, random, radials).Draw();
        var guides = radials.Where(radial => !radial.IsHighway).Select(radial =>
            new Guide(Guide.Rounded(radial.Points, RoundingMetres)) { LeavesTown = !radial.IsFork || random.Chance(ForkLeavingChance) });
        return [.. guides, .. links];
    }

    /// <summary>Adds a leg to each radial that has not yet passed its middle.</summary>
    private void Extend(double radius, double leg)
    {
        foreach (var radial in radials.Where(radial => !radial.HasEnded && radial.Points[^1].Length < radius + leg / 2))
        {
            if (!radial.IsHighway)
                radial.Bearing += Wander * leg / (radius + leg) * random.NextBell();
            radial.Points.Add(Vec2.FromAngle(radial.Bearing) * (radius + leg * LegStretch.Draw(random)));
        }
    }

    /// <summary>Adds a radial to each gap that has grown too wide.</summary>
    private void Fork(double radius)
    {
        var around = radials.Where(radial => !radial.HasEnded).OrderBy(radial => Radial.Turn(0, radial.Bearing)).ToList();
        foreach (var (one, other) in around.Zip(around.Skip(1).Concat(around.Take(1))))
        {
            double gap = one == other ? Math.Tau : Radial.Turn(one.Bearing, other.Bearing);
            bool isNarrow = gap * (radius + Spacing / 2) < WidestGap * Spacing * GapStretch.Draw(random);
            if (isNarrow || (one.IsHighway && other.IsHighway))
                continue;
            bool fromFirst = other.IsHighway || (!one.IsHighway && random.Chance(0.5));
            var parent = fromFirst ? one : other;
            double share = ForkShare.Draw(random);
            double bearing = one.Bearing + gap * (fromFirst ? share : 1 - share);

            // It leaves from the middle of its parent's last leg, and meets its own bearing a leg or two farther out.
            var start = parent.Points[^1].Toward(parent.Points[^2], 0.5);
            var joined = Vec2.FromAngle(bearing) * (start.Length + share * gap * radius * ForkRun.Draw(random));
            radials.Add(new Radial([start, joined], bearing, IsHighway: false) { IsFork = true });
        }
    }
}
