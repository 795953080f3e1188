using System.Numerics;

namespace Cityloom.Render;

/// <summary>Looks at the middle of a map's view from an angle, in perspective, at the map's scale there.</summary>
/// <param name="Map">The view from straight above.</param>
/// <param name="Bearing">How far the view is turned anticlockwise from looking north, in radians.</param>
/// <param name="Tilt">How far it is raised from looking straight down.</param>
/// <param name="Massing">What it looks at.</param>
internal readonly record struct OrbitCamera(Camera Map, double Bearing, double Tilt, Massing Massing)
{
    public const double UsualTilt = 0.95;
    public const double MostTilt = 1.4;

    private const double FieldOfView = 0.6;

    /// <summary>The eye stays this many metres above the ground.</summary>
    private const double EyeLevel = 25;

    /// <summary>How large a metre is on the screen at a distance of one metre.</summary>
    public double FocalPoints => Map.Viewport.Y / 2 / Math.Tan(FieldOfView / 2);

    public double Distance => FocalPoints / Map.PointsPerMetre;

    /// <summary>The way on the ground that is up on the screen.</summary>
    public Vec2 Ahead => new Vec2(0, 1).Turned(Bearing);

    public Vector3 Eye
    {
        get
        {
            var below = Map.Centre - Ahead * (Distance * Math.Sin(Tilt));
            return At(below, Math.Max(Target.Z + Distance * Math.Cos(Tilt), Massing.Relief.HeightAt(below) + EyeLevel));
        }
    }

    /// <summary>From the ground's metres to OpenGL's clip space, for row vectors.</summary>
    public Matrix4x4 ToClip
    {
        get
        {
            float near = (float)(Distance / 40), far = (float)(2 * Distance + 2 * Massing.Relief.Grid.Bounds.Width);
            return Matrix4x4.CreateLookAt(Eye, Target, Up)
                * Matrix4x4.CreatePerspectiveFieldOfView((float)FieldOfView, (float)(Map.Viewport.X / Map.Viewport.Y), near, far);
        }
    }

    private Vector3 Target => At(Map.Centre, Massing.Relief.HeightAt(Map.Centre));

    private Vector3 Up => At(Ahead * Math.Cos(Tilt), Math.Sin(Tilt));

    public static Vector3 At(Vec2 point, double height) => new((float)point.X, (float)point.Y, (float)height);

    /// <summary>Where a place on the ground is on the screen; null if it is behind the eye.</summary>
    public Vec2? ToScreen(Vec2 place) => Vector4.Transform(At(place, Massing.Relief.HeightAt(place)), ToClip) is { W: > 0 } clip
        ? new Vec2((1 + clip.X / clip.W) * Map.Viewport.X / 2, (1 - clip.Y / clip.W) * Map.Viewport.Y / 2)
        : null;

    /// <summary>The place under a point of the screen: on the ground, or within the building that hides it; null in the sky.</summary>
    public Vec2? ToGround(Vec2 onScreen)
    {
        Vector3 eye = Eye, forward = Vector3.Normalize(Target - eye), right = Vector3.Normalize(Vector3.Cross(forward, Up));
        var offset = (onScreen - Map.Viewport / 2) / FocalPoints;
        var ray = forward + right * (float)offset.X - Vector3.Cross(right, forward) * (float)offset.Y;
        Vec2 from = new(eye.X, eye.Y), along = new(ray.X, ray.Y);

        double depth = 0, deepest = 2 * Distance + 2 * Massing.Relief.Grid.Bounds.Width;
        while (depth < deepest && eye.Z + ray.Z * depth - Massing.Relief.HeightAt(from + along * depth) is > 0.02 and var above)
            depth += Math.Max(above / 2, depth / 5000);
        var place = depth < deepest ? from + along * depth : (Vec2?)null;

        foreach (var (outline, heights, _) in Massing.Solids)
        {
            // The ray is lower than the roof from here on, and is followed only past buildings that it comes near.
            double under = ray.Z < 0 ? Math.Max(0, (heights.High - eye.Z) / ray.Z) : eye.Z < heights.High ? 0 : deepest;
            double aside = Polyline.DistanceToSegment(outline[0], from + along * under, from + along * depth);
            if (under >= depth || aside > Ring.Perimeter(outline) / 2)
                continue;
            for (double at = under; at < depth; at += 0.5)
            {
                if (eye.Z + ray.Z * at <= heights.High + 0.01 && Ring.Contains(outline, from + along * at))
                    (place, depth) = (from + along * at, at);
            }
        }
        return place;
    }
}
