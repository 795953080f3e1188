namespace Cityloom.Systems;

/// <summary>
/// The line of a river, whose heading swings from side to side as real meanders do (Langbein and Leopold's sine-generated curve).
/// </summary>
internal sealed class RiverCourse
{
    /// <summary>In radians. Short of a quarter turn from the valley's direction, so every step is a step downstream.</summary>
    private const double WidestHeading = 1.45;

    /// <summary>The length of one meander along the river, in widths of the river. From 10 to 30.</summary>
    private const double MeanderLengthInWidths = 22;

    /// <summary>The distance between points, in widths of the river. From 0.2 to 1.</summary>
    private const double StepInWidths = 0.35;

    /// <summary>How far the heading swings to each side on average, in radians. From 0.3 to 1.2.</summary>
    private const double MeanSwing = 0.75;

    /// <summary>The share of its swing that a branch loses for each radian of its heading. From 0 to 0.6.</summary>
    private const double SwingLossPerRadian = 0.45;

    /// <summary>A branch starts straight, and gains this many times its full swing over one meander. From 1 to 5.</summary>
    private const double SettlingRate = 3;

    /// <summary>How hard a river turns back to its course, in radians for each meander length that it has strayed. From 0.5 to 3.</summary>
    private const double ReturnStrength = 1.5;

    // Variations of the width, as shares of it. Together they must stay well below 1.
    private static readonly Wave SlowWidening = new(Amplitude: 0.14, Frequency: 0.83);
    private static readonly Wave FastWidening = new(Amplitude: 0.07, Frequency: 2.9);

    // Variations that make each meander unlike the last: of its swing and its phase in radians, and small bends as a share of it.
    private static readonly Wave SwingChange = new(Amplitude: 0.4, Frequency: 0.37);
    private static readonly Wave PaceChange = new(Amplitude: 1.1, Frequency: 0.43);
    private static readonly Wave SmallBends = new(Amplitude: 0.2, Frequency: 2.7);

    private readonly Vec2 downstream;
    private readonly (Vec2 Point, double Width)[] points;

    private RiverCourse(Vec2 downstream, IEnumerable<(Vec2, double)> points)
    {
        this.downstream = downstream;
        this.points = [.. points];
    }

    /// <summary>From the source to the mouth.</summary>
    public IEnumerable<Vec2> Points => points.Select(point => point.Point);

    /// <summary>A river that runs for a length to each side of a point.</summary>
    public static RiverCourse Through(Vec2 point, Vec2 downstream, double width, double length, ulong key) =>
        new(
            downstream,
            Wander(point, -downstream, 0, width, length, key).Reverse().Concat(Wander(point, downstream, 0, width, length, key).Skip(1)));

    /// <summary>A river that leaves a point on a heading from downstream; one that heads upstream flows toward the point.</summary>
    public static RiverCourse From(Vec2 point, Vec2 downstream, double heading, double width, double length, ulong key) => new(
        downstream,
        Math.Cos(heading) > 0
            ? Wander(point, downstream, heading, width, length, key)
            : Wander(point, -downstream, heading - Math.PI, width, length, key).Reverse());

    /// <summary>The point of the river that lies closest to a given distance downstream of the middle.</summary>
    public Vec2 PointAt(double metresDownstream) => Points.MinBy(point => Math.Abs(point.Dot(downstream) - metresDownstream));

    /// <summary>Lowers a field to the distance from the river's banks, in the cells on and beside it.</summary>
    public void Carve(GridLayout grid, float[] field)
    {
        for (int i = 1; i < points.Length; i++)
        {
            double half = Math.Max(points[i].Width / 2, GridLayout.NarrowestRiver * grid.CellSize);
            Vec2 from = points[i - 1].Point, to = points[i].Point;
            foreach (var (cell, centre) in grid.CellsIn(Bounds.Of([from, to]).Grown(half + 2 * grid.CellSize)))
                field[cell] = Math.Min(field[cell], (float)(Polyline.DistanceToSegment(centre, from, to) - half));
        }
    }

    /// <summary>The points of a river from its start along a valley, each with the river's width there.</summary>
    private static IEnumerable<(Vec2, double)> Wander(Vec2 start, Vec2 valley, double heading, double width, double length, ulong key)
    {
        // Both halves of a river share their phases and run them in opposite directions, so they meet without a kink.
        var random = new SeededRandom((long)key, "meanders");
        double phase = random.NextAngle();
        double swingPhase = random.NextAngle();
        double pacePhase = random.NextAngle();
        double widthPhase = random.NextAngle();
        double meander = MeanderLengthInWidths * width;
        double step = StepInWidths * width;
        double turn = Math.Tau * step / meander;
        turn *= valley.Angle >= 0 ? 1 : -1;
        var course = Vec2.FromAngle(valley.Angle + heading);
        var point = start;
        for (int i = 0; (point - start).Length < length; i++)
        {
            yield return (point, width * (1 + SlowWidening.At(widthPhase, turn, i) + FastWidening.At(2 * phase, turn, i)));
            double swing = MeanSwing + SwingChange.At(swingPhase, turn, i);
            double wave = Math.Sin(phase + turn * i + PaceChange.At(pacePhase, turn, i)) + SmallBends.At(widthPhase, turn, i);
            double strayed = course.Cross(point - start) / meander;
            double settled = heading == 0 ? 1 : Math.Min(1, SettlingRate * i * step / meander);
            double angle = heading + settled * (1 - SwingLossPerRadian * Math.Abs(heading)) * swing * wave - ReturnStrength * strayed;
            point += Vec2.FromAngle(valley.Angle + WidestHeading * Math.Tanh(angle / WidestHeading)) * step;
        }
    }

    /// <summary>A sine wave along the river.</summary>
    /// <param name="Amplitude">Its height, in the unit of what it varies.</param>
    /// <param name="Frequency">Its cycles in one meander. No simple fraction, so that the river never repeats itself.</param>
    private readonly record struct Wave(double Amplitude, double Frequency)
    {
        public double At(double phase, double turnPerStep, int steps) => Amplitude * Math.Sin(phase + Frequency * turnPerStep * steps);
    }
}
