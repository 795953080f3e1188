namespace Cityloom.Systems;

/// <summary>The arterials that join each radial to the next, in broken rings round the core.</summary>
internal sealed class RadialLinks(StreetSite site, SeededRandom random, List<Radial> radials)
{
    /// <summary>The first ring lies this many spacings outside the core, from 0.4 to 1.</summary>
    private const double FirstRing = 0.65;

    /// <summary>The rings lie within this share of the city's radius, from 0.7 to 1.</summary>
    private const double LastRing = 0.9;

    /// <summary>How closely a ring follows the city's outline, from 0 for a circle to 1.</summary>
    private const double OutlineWeight = 0.6;

    /// <summary>A link meets a radial about this many spacings inside or outside its ring, from 0 to 0.3.</summary>
    private const double Scatter = 0.13;

    /// <summary>A ring passes over a radial that starts less than this many spacings inside it, from 0.2 to 0.8.</summary>
    private const double LeastRadialLength = 0.45;

    /// <summary>The fewest radials that a ring can join.</summary>
    private const int FewestRadials = 3;

    /// <summary>The chance that a link was never built, from 0 to 0.4.</summary>
    private const double MissingChance = 0.1;

    /// <summary>The chance that the next link starts where this one ends, from 0 to 1.</summary>
    private const double CarryOnChance = 0.72;

    /// <summary>A corner is rounded from this many metres before it, from 20 to 120.</summary>
    private const double RoundingMetres = 70;

    /// <summary>The distance from one ring to the next, in spacings, within 0.5 to 1.5.</summary>
    private static readonly Interval RingGap = new(0.7, 0.9);

    /// <summary>How far along a link its one bend lies, as a share of its length, within 0.2 to 0.8.</summary>
    private static readonly Interval BendPlace = new(0.35, 0.65);

    /// <summary>How far outward that bend lies, where 0 is on the straight line and 1 on the circle; within 0 to 2.</summary>
    private static readonly Interval Bulge = new(0.3, 1.5);

    private double Spacing => site.Rules.Spacing;

    private double CityRadius => site.City.Settings.Diameter / 2;

    public List<Guide> Draw()
    {
        var links = new List<Guide>();
        double radius = site.City.CoreDiameter / 2 + FirstRing * Spacing;
        while (radius < LastRing * CityRadius)
        {
            links.AddRange(RingAt(radius));
            radius += Spacing * RingGap.Draw(random);
        }
        return links;
    }

    /// <summary>One broken ring of nearly straight links.</summary>
    private IEnumerable<Guide> RingAt(double radius)
    {
        var around = radials
            .Where(radial => !radial.HasEnded && !radial.IsHighway && radial.Points[0].Length < radius - LeastRadialLength * Spacing)
            .OrderBy(radial => Radial.Turn(0, radial.At(radius).Angle))
            .ToList();
        if (around.Count < FewestRadials)
            yield break;

        var line = new List<Vec2> { JunctionOn(around[0], radius) };
        foreach (var radial in around.Skip(1).Append(around[0]))
        {
            var to = JunctionOn(radial, radius);
            if (!random.Chance(MissingChance))
            {
                line.AddRange(BendBetween(line[^1], to), to);
                if (random.Chance(CarryOnChance))
                    continue;
            }
            if (line.Count > 1)
                yield return new Guide(Guide.Rounded(line, RoundingMetres));
            line = [JunctionOn(radial, radius)];
        }
        if (line.Count > 1)
            yield return new Guide(Guide.Rounded(line, RoundingMetres));
    }

    /// <summary>Draws a place where the ring of some radius meets a radial.</summary>
    private Vec2 JunctionOn(Radial radial, double radius)
    {
        double edge = site.EdgeToward(Vec2.FromAngle(radial.Bearing));
        double stretch = 1 - OutlineWeight + OutlineWeight * edge / CityRadius;
        return radial.At(radius * stretch + Scatter * Spacing * random.NextBell());
    }

    private Vec2 BendBetween(Vec2 from, Vec2 to)
    {
        var onLine = from.Toward(to, BendPlace.Draw(random));
        var onCircle = onLine.Unit * ((from.Length + to.Length) / 2);
        return onLine.Toward(onCircle, Bulge.Draw(random));
    }
}
