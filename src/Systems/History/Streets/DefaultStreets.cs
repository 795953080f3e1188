namespace Cityloom.Systems;

/// <summary>Draws the default proposal from a pattern's distributions, and bends it to the ground.</summary>
internal sealed class DefaultStreets(GrowingTown town)
{
    /// <summary>A crossing this near a surveyed line is on it, in metres. From 3 to 15.</summary>
    private const double OnLine = 7;

    /// <summary>A surveyed street does not stop at a line that is nearer than this share of the way between two.</summary>
    private const double NearestLine = 0.35;

    /// <summary>The wavelength of the field that turns the streets' headings, in metres. From 300 to 2,000.</summary>
    private const double SwayMetres = 700;

    /// <summary>How far ahead of a street's start that field is read, in metres.</summary>
    private const double SwayLookAhead = SwayMetres / 16;

    /// <summary>The length of a street that the ground turns aside, as a share of its own. From 0.4 to 1.</summary>
    private const double SteeredShare = 0.7;

    private readonly Func<Vec2, double> sway = town.Field("sway", SwayMetres * town.BlockScale, octaves: 1);

    public Vec2 HeadingOf(in Layout layout, Vec2 start, double angle)
    {
        var heading = layout.Frame.Along.Turned(angle);
        return layout.Pattern.Sway == 0 ? heading : heading.Turned(layout.Pattern.Sway * sway(start + heading * SwayLookAhead));
    }

    /// <summary>Where a street at some angle would end; null if the survey or the ground has no place for it.</summary>
    public Vec2? EndOf(in Layout layout, Vec2 start, double angle)
    {
        var pattern = layout.Pattern;
        var heading = HeadingOf(layout, start, angle);
        double length = (pattern.Lengths?.Draw(town.Random) ?? pattern.LengthAt(angle)).Draw(town.Random) * layout.Scale;
        var wanted = pattern.IsSurveyed ? OnSurvey(layout, start, angle, length) : start + heading * (length * layout.Looseness);
        if (wanted is not { } end)
            return null;
        if (town.Ground.Allows(start, end, Way.Local))
            return end;

        // It follows the bank or the contour instead, in shorter steps.
        double step = Math.Max(SteeredShare * Math.Min(length, start.DistanceTo(end)), pattern.Length.Low * layout.Scale + 1);
        return town.Ground.Steer(start, heading, heading, step, Way.Local, anywhere: true) is { } turned ? start + turned * step : null;
    }

    /// <summary>
    /// The place where a road through a point crosses the nearest of the surveyed lines that run most squarely across it.
    /// </summary>
    public EdgePoint? SurveyedPlace(in Layout layout, Vec2 point, Vec2 road)
    {
        double angle = Math.Abs(layout.Frame.Along.Dot(road)) > Math.Sqrt(0.5) ? 0 : Math.PI / 2;
        var frame = layout.Frame with { Along = layout.Frame.Along.Turned(angle) };
        double spacing = layout.Pattern.LengthAt(angle).At * layout.Scale;
        var local = frame.ToLocal(point);
        var onLine = frame.ToWorld(local with { X = Math.Round(local.X / spacing) * spacing });
        var onRoad = point + road * ((onLine - point).Dot(frame.Along) / road.Dot(frame.Along));
        return town.Map.Plan.Cast(onRoad - frame.Along.Left * (2 * OnLine), onRoad + frame.Along.Left * (2 * OnLine));
    }

    /// <summary>A street runs to a line ahead. One that came in between two lines ends there in a T, and does not go on.</summary>
    private static Vec2? OnSurvey(in Layout layout, Vec2 start, double angle, double spacing)
    {
        var frame = layout.Frame with { Along = layout.Frame.Along.Turned(angle) };
        if (Math.Abs(Math.IEEERemainder(angle, Math.PI / 2)) > 1e-6)
            return start + frame.Along * spacing;

        double across = layout.Pattern.LengthAt(angle + Math.PI / 2).At * layout.Scale;
        var (ahead, aside) = frame.ToLocal(start);
        double offLine = Math.IEEERemainder(aside, across);
        if (Math.Abs(offLine) > OnLine && Math.Abs(Math.IEEERemainder(ahead, spacing)) <= OnLine)
            return null;
        double next = Math.Ceiling(ahead / spacing + NearestLine + layout.Looseness - 1) * spacing;
        return frame.ToWorld(new Vec2(next, Math.Abs(offLine) > OnLine ? aside : aside - offLine));
    }
}
