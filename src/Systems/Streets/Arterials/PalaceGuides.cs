namespace Cityloom.Systems;

/// <summary>The main streets of a core that is laid out from a palace.</summary>
internal static class PalaceGuides
{
    /// <summary>The grounds of a palace are at most this many metres wide, from 150 to 500.</summary>
    private const double WidestGroundsMetres = 270;

    /// <summary>They are at most this share of the core's diameter wide, from 0.1 to 0.35.</summary>
    private const double WidestGroundsShare = 0.25;

    /// <summary>The grounds reach this share of their width before the palace, from 0.2 to 0.8.</summary>
    private const double CourtDepth = 0.4;

    /// <summary>They reach this share of their width behind it, from 0.5 to 1.5.</summary>
    private const double GardenDepth = 0.9;

    /// <summary>The town before the palace is tested for water this many widths of the grounds ahead, from 1 to 4.</summary>
    private const double TownAhead = 2;

    /// <summary>A place this many metres from the water is as dry as any, from 30 to 150.</summary>
    private const double DryMetres = 60;

    /// <summary>The number of directions that are tried for the palace to face, from 8 to 36.</summary>
    private const int Axes = 12;

    /// <summary>
    /// A fan before the palace, and a few avenues to its sides and back. Each has the point of the grounds' outline that it leaves,
    /// its angle from the palace's axis, and the least diameter in metres of a core that has room for it.
    /// </summary>
    private static readonly (int Corner, int Degrees, double LeastCore)[] Avenues =
    [
        (0, 0, 0), (0, 26, 800), (0, -26, 800), (0, 54, 1400), (0, -54, 1400), (1, 90, 0), (5, -90, 0),
        (2, 135, 1400), (3, 180, 0), (4, -135, 1400),
    ];

    /// <summary>The street round the palace's grounds, and the avenues from its gate and its garden.</summary>
    /// <returns>The guides, and where each avenue reaches the edge of the core.</returns>
    public static (List<Guide> Guides, List<Vec2> Gates) Fan(StreetSite site, Vec2 palace, SeededRandom random)
    {
        double width = Math.Min(WidestGroundsMetres, WidestGroundsShare * site.City.CoreDiameter);
        var axis = DriestAxis(site.Ground, palace, width, random.NextAngle());
        var grounds = Grounds(palace, axis, width);
        site.Grounds = new Outline(grounds[..^1]);
        List<Guide> guides = [.. grounds.Zip(grounds[1..], (from, to) => new Guide([from, to]) { Clearance = 0 })];

        var gates = new List<Vec2>();
        foreach (var (corner, degrees, _) in Avenues.Where(avenue => site.City.CoreDiameter >= avenue.LeastCore))
        {
            var heading = axis.Turned(double.DegreesToRadians(degrees));
            var gate = site.CoreToward(grounds[corner] + heading * (site.City.CoreDiameter / 2));
            gates.Add(gate);
            guides.Add(new Guide([grounds[corner], gate]) { Clearance = 0 });
        }
        return (guides, gates);
    }

    /// <summary>The palace turns so that its grounds, and the town before it, are on dry land.</summary>
    private static Vec2 DriestAxis(StreetGround ground, Vec2 palace, double width, double firstAngle)
    {
        double Dryness(Vec2 ahead) => Grounds(palace, ahead, width)
            .Append(palace + ahead * (TownAhead * width))
            .Sum(point => Math.Min(ground.ShoreAt(point), DryMetres));
        return Enumerable.Range(0, Axes).Select(i => Vec2.FromAngle(firstAngle + Math.Tau * i / Axes)).MaxBy(Dryness);
    }

    /// <summary>The closed outline of the grounds, anticlockwise from the gate in the middle of their front.</summary>
    private static Vec2[] Grounds(Vec2 palace, Vec2 ahead, double width)
    {
        var front = palace + ahead * (CourtDepth * width);
        var back = palace - ahead * (GardenDepth * width);
        var half = ahead.Left * (width / 2);
        return [front, front + half, back + half, back, back - half, front - half, front];
    }
}
