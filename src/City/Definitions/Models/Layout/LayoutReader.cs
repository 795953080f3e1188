namespace Cityloom.City;

/// <summary>Reads a model's "layout", of which every key may be left out.</summary>
internal static class LayoutReader
{
    /// <summary>The map reaches a little farther than so many radii.</summary>
    private const double Reach = 1.2;
    private const double Anywhere = 5;
    private const int MostZones = 100;
    private const int MostCorners = 360;

    public static LayoutRules Read(JsonSection layout, string[] useNames)
    {
        layout.Allowing("turn", "core", "outline", "highways", "zones");
        return new LayoutRules(
            Degrees(layout, "turn", otherwise: 0),
            layout.Has("core") ? layout.Number("core", 0.05, 0.75) : null,
            layout.Has("outline") ? ReadOutline(layout) : [],
            layout.Has("highways") ? ReadHighways(layout.List("highways", 1, SettingLimits.MostHighways)) : [],
            layout.Has("zones") ? ReadZones(layout.List("zones", 0, MostZones), useNames) : []);
    }

    private static Vec2[] ReadHighways(JsonSection bearings) =>
        [.. bearings.Keys.Select(place => new Vec2(0, 1).Turned(-double.DegreesToRadians(bearings.Number(place, -360, 360))))];

    private static Vec2[] ReadOutline(JsonSection layout)
    {
        const double Narrowest = 0.1;
        var corners = layout.List("outline", 3, MostCorners);
        Vec2[] ring = [.. corners.Keys.Select(place => Point(corners, place))];
        bool isInSight = ring.Zip(Ring.Closed(ring).Skip(1), (from, to) => Math.Sign(from.Cross(to))).Distinct().Count() == 1;
        return isInSight && Ring.DistanceToEdge(ring, default) >= Narrowest && Array.TrueForAll(ring, corner => corner.Length <= Reach)
            ? ring
            : throw layout.Expected(
                "outline", "corners in order round the centre, with every side in its sight from 0.1 to 1.2 radii away");
    }

    private static UseZone[] ReadZones(JsonSection zones, string[] useNames) =>
    [
        .. from place in zones.Keys
           let zone = zones.Section(place).Allowing("label", "shares", "centre", "ring", "sector", "east", "north", "belt")
           let east = Within(zone, "east", -Anywhere)
           let north = Within(zone, "north", -Anywhere)
           select new UseZone
           {
               Label = zone.Text("label"),
               Shares = ModelReader.ReadShares(zone, useNames),
               Centre = zone.Has("centre") ? Point(zone, "centre") : default,
               Ring = Within(zone, "ring", 0),
               Sector = Degrees(zone, "sector", otherwise: 360),
               Box = new Bounds(east.Low, north.Low, east.High, north.High),
               Belt = zone.Has("belt") ? zone.Choice<Belt>("belt") : null,
           },
    ];

    private static Vec2 Point(JsonSection owner, string key)
    {
        var pair = owner.List(key, 2, 2);
        return new Vec2(pair.Number("1", -Reach, Reach), pair.Number("2", -Reach, Reach));
    }

    private static Interval Within(JsonSection zone, string key, double least) =>
        zone.Has(key) ? zone.Interval(key, least, Anywhere) : new Interval(least, Anywhere);

    private static Interval Degrees(JsonSection owner, string key, double otherwise)
    {
        var (low, high) = owner.Has(key) ? owner.Interval(key, -360, 720) : new Interval(0, otherwise);
        return new Interval(double.DegreesToRadians(low), double.DegreesToRadians(high));
    }
}
