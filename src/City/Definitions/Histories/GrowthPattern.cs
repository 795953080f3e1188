namespace Cityloom.City;

/// <summary>What a new street's angle is measured from.</summary>
internal enum AngleSpace
{
    /// <summary>The first street that came to its crossing.</summary>
    Crossing,

    /// <summary>The bearing of its quarter, which is square to the road that the quarter began on.</summary>
    Quarter,

    /// <summary>East.</summary>
    World,
}

/// <summary>The ways to propose a street, in the order in which they are tried (Beneš, section 4.2.6).</summary>
internal enum Proposal
{
    Snap,
    Shorten,
    Extend,
    Default,
}

/// <summary>Values around one, less likely the farther off, and never beyond a spread. Several such make any distribution.</summary>
internal readonly record struct Peak(double At, double Spread)
{
    public double Draw(SeededRandom random) => At + Spread * (random.NextDouble() - random.NextDouble());
}

/// <summary>How new streets grow out of crossings. Lengths are in metres and angles in radians; docs/history.md tells of each.</summary>
internal sealed record GrowthPattern
{
    public required string Name { get; init; }

    public AngleSpace Space { get; init; }

    public required Weighted<Peak> Angles { get; init; }

    /// <summary>Null if the length follows from the angle.</summary>
    public Weighted<Peak>? Lengths { get; init; }

    /// <summary>In the order of the angles, from 0 up to half a turn.</summary>
    public (double Angle, Peak Length)[] LengthByAngle { get; init; } = [];

    /// <summary>How far a quarter's bearing turns to and fro across it.</summary>
    public double Sway { get; init; }

    public Proposal[] Proposals { get; init; } = Enum.GetValues<Proposal>();

    /// <summary>How many times its length a street may be extended to.</summary>
    public double Extension { get; init; }

    public double SnapRadius { get; init; }

    public int Attempts { get; init; }

    /// <summary>The chance that a crossing first tries to carry its street straight on.</summary>
    public double Through { get; init; }

    /// <summary>How many streets a crossing is content with.</summary>
    public required Weighted<int> Degrees { get; init; }

    /// <summary>The chance that a street is meant as a dead end.</summary>
    public double DeadEnds { get; init; }

    public double MinAngle { get; init; }

    public Interval Length { get; init; }

    /// <summary>The least distance from a new street to any that it does not meet.</summary>
    public double StreetDistance { get; init; }

    /// <summary>The least distance from a new crossing to any other.</summary>
    public double CrossingDistance { get; init; }

    public int MaxDegree { get; init; }

    /// <summary>Above zero, its streets are drawn as curves through their crossings, and each bows by up to this angle.</summary>
    public double Bend { get; init; }

    /// <summary>How far a quarter reaches from where it began.</summary>
    public double QuarterReach { get; init; }

    /// <summary>The least distance between collectors that run side by side.</summary>
    public double CollectorSpacing { get; init; }

    /// <summary>Whether its streets lie on fixed lines, so that those from different crossings line up.</summary>
    public bool IsSurveyed => Space != AngleSpace.Crossing && Sway == 0 && Lengths is null
        && Array.TrueForAll(LengthByAngle, one => one.Length.Spread == 0);

    /// <summary>The length of a street at an angle, interpolated between those given. Opposite angles have the same.</summary>
    public Peak LengthAt(double angle)
    {
        angle -= Math.PI * Math.Floor(angle / Math.PI);
        int after = 0;
        while (after < LengthByAngle.Length && LengthByAngle[after].Angle <= angle)
            after++;
        var (low, shorter) = after > 0 ? LengthByAngle[after - 1] : (LengthByAngle[^1].Angle - Math.PI, LengthByAngle[^1].Length);
        var (high, longer) = after < LengthByAngle.Length
            ? LengthByAngle[after]
            : (LengthByAngle[0].Angle + Math.PI, LengthByAngle[0].Length);
        double share = (angle - low) / (high - low);
        return new Peak(double.Lerp(shorter.At, longer.At, share), double.Lerp(shorter.Spread, longer.Spread, share));
    }
}
