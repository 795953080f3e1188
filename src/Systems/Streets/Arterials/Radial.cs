namespace Cityloom.Systems;

/// <summary>A road that leads away from the centre, while its line is being drawn.</summary>
/// <param name="Points">Its line so far, from the inside outward.</param>
/// <param name="Bearing">The angle at which its next point lies from the centre, in radians.</param>
/// <param name="IsHighway">Whether it stands for a highway, which is built already.</param>
internal sealed record Radial(List<Vec2> Points, double Bearing, bool IsHighway)
{
    public double Bearing { get; set; } = Bearing;

    public bool HasEnded { get; set; }

    public bool IsFork { get; init; }

    /// <summary>The anticlockwise turn from one bearing to another, from 0 up to a full turn.</summary>
    public static double Turn(double from, double to) => to - from - Math.Tau * Math.Floor((to - from) / Math.Tau);

    /// <summary>Where it is at some distance from the centre.</summary>
    public Vec2 At(double radius)
    {
        int next = Points.FindIndex(1, point => point.Length >= radius);
        if (next < 0)
            return Points[^1];
        var from = Points[next - 1];
        var to = Points[next];
        return from.Toward(to, Math.Clamp((radius - from.Length) / (to.Length - from.Length), 0, 1));
    }
}
