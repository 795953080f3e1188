namespace Cityloom.Systems;

/// <summary>The main streets of Howard's garden city: round avenues a spacing apart, and boulevards from the innermost outward.</summary>
internal static class WheelGuides
{
    /// <summary>The number of boulevards, from 4 to 8.</summary>
    private const int Boulevards = 6;

    /// <summary>The radius of the innermost avenue, as a share of the core's diameter, from 0.15 to 0.5.</summary>
    private const double HubRadius = 0.25;

    /// <summary>Every avenue's radius is less than this share of the city's diameter, from 0.4 to 0.5.</summary>
    private const double RimRadius = 0.47;

    /// <summary>The number of points on an avenue, from 60 to 360.</summary>
    private const int AvenuePoints = 180;

    /// <summary>The <see cref="Guide.Clearance"/> of an avenue, in metres, from 30 to 100.</summary>
    private const double AvenueClearance = 60;

    public static IEnumerable<Guide> For(StreetSite site)
    {
        double hub = HubRadius * site.City.CoreDiameter;
        double spacing = site.Rules.Spacing * site.BlockScale;
        Vec2 Direction(double turns) => site.City.Form.North.Turned(Math.Tau * turns);
        for (double radius = hub; radius < RimRadius * site.City.Settings.Diameter; radius += spacing)
        {
            Vec2[] points = [.. Enumerable.Range(0, AvenuePoints).Select(i => Direction((i + 0.5) / AvenuePoints) * radius)];
            yield return new Guide(Ring.Closed(points)) { Clearance = AvenueClearance };
        }
        for (int i = 0; i < Boulevards; i++)
        {
            var direction = Direction((double)i / Boulevards);
            yield return new Guide([direction * hub, direction * site.Ground.Bounds.Width]) { LeavesTown = true };
        }
    }
}
