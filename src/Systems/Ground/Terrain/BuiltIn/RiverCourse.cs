namespace Cityloom.Systems;

/// <summary>
/// The line of a river, whose heading swings from side to side as real meanders do (Langbein and Leopold's sine-generated curve).
/// </summary>
internal sealed class RiverCourse
{
    /// <summary>In radians. Short of a quarter turn from the valley's direction, so every step is a step downstream.</summary>
    private const double WidestHeading = 1.45;

    private const double MeanderLengthInWidths = 22;
    private const double StepInWidths = 0.35;

    private readonly Vec2 downstream;
    private readonly (Vec2 Point, double Width)[] points;

    private RiverCourse(Vec2 downstream, IEnumerable<(Vec2, double)> points) => (this.downstream, this.points) = (downstream, [.. points]);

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

    /// <summary>The river's point that is nearest to being so far downstream of the middle.</summary>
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

    private static IEnumerable<(Vec2, double)> Wander(Vec2 start, Vec2 valley, double heading, double width, double length, ulong key)
    {
        // Both halves of a river share their phases and run them in opposite directions, so they meet without a kink.
        var random = new SeededRandom((long)key, "meanders");
        double phase = random.NextAngle(), swingPhase = random.NextAngle(), pacePhase = random.NextAngle(), widthPhase = random.NextAngle();
        double meander = MeanderLengthInWidths * width, step = StepInWidths * width, turn = Math.Tau * step / meander;
        turn *= valley.Angle >= 0 ? 1 : -1;
        var course = Vec2.FromAngle(valley.Angle + heading);
        var point = start;
        for (int i = 0; (point - start).Length < length; i++)
        {
            yield return (point, width * (1 + 0.14 * Math.Sin(widthPhase + 0.83 * turn * i) + 0.07 * Math.Sin(2 * phase + 2.9 * turn * i)));
            double swing = 0.75 + 0.4 * Math.Sin(swingPhase + 0.37 * turn * i);
            double wave = Math.Sin(phase + turn * i + 1.1 * Math.Sin(pacePhase + 0.43 * turn * i))
                + 0.2 * Math.Sin(widthPhase + 2.7 * turn * i);
            double strayed = course.Cross(point - start) / meander;
            double settled = heading == 0 ? 1 : Math.Min(1, 3 * i * step / meander);
            double angle = heading + settled * (1 - 0.45 * Math.Abs(heading)) * swing * wave - 1.5 * strayed;
            point += Vec2.FromAngle(valley.Angle + WidestHeading * Math.Tanh(angle / WidestHeading)) * step;
        }
    }
}
