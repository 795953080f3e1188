using System.Text;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>OpenStreetMap's usual tags for what a city has.</summary>
internal static class OsmTags
{
    private const int LongestValue = 255;

    public static OsmTag[] OfCity(CityLayout city)
    {
        long people = city.World.All<Lot>().Sum(lot => (long)lot.Population);
        string place = people >= 100_000 ? "city" : people is > 0 and < 5000 ? "village" : "town";
        OsmTag[] tags = [("place", place), ("name", Printable(city.Name))];
        return people > 0 ? [.. tags, ("population", Invariant($"{people}"))] : tags;
    }

    /// <summary>A highway is a trunk road: a motorway would be one-way, and could not meet streets at grade.</summary>
    public static OsmTag[] Of(Road road)
    {
        var (highway, lanes, speed) = road.Class switch
        {
            RoadClass.Highway => ("trunk", "4", "80"),
            RoadClass.Arterial => ("secondary", "4", "50"),
            RoadClass.Collector => ("tertiary", "2", "50"),
            _ => ("residential", "2", "30"),
        };
        OsmTag[] tags =
        [
            ("highway", highway), ("lanes", lanes), ("maxspeed", speed), ("width", Invariant($"{road.Width}")),
            ("name", Invariant($"Street {road.Street}")),
        ];
        return road.IsBridge ? [.. tags, ("bridge", "yes"), ("layer", "1")] : tags;
    }

    public static OsmTag[] OfWater(string kind) => kind == "sea" ? [("natural", "water")] : [("natural", "water"), ("water", kind)];

    public static OsmTag[] OfDistrict(LandUse use) =>
    [
        ("landuse", use.Category switch
        {
            "commercial" => "retail",
            "office" => "commercial",
            "transport" => "railway",
            "civic" => "institutional",
            "green" => "recreation_ground",
            _ => use.Category,
        }),
    ];

    public static OsmTag[] OfOpenLot(LandUse use) => use.Category == "green" ? [("leisure", "park")] : [("place", "square")];

    public static OsmTag[] Of(Building building, LandUse use, LotKind? kind) =>
    [
        ("building", use.Category switch
        {
            _ when kind?.Form == BuildingForm.Church => "church",
            "residential" => building.Floors > 3 ? "apartments" : kind?.Form == BuildingForm.Detached ? "detached" : "house",
            "commercial" => "retail",
            "transport" => "transportation",
            "industrial" or "office" or "civic" => use.Category,
            _ => "yes",
        }),
        ("building:levels", Invariant($"{building.Floors}")),
        ("height", Invariant($"{building.Height}")),
    ];

    /// <summary>A user's text without what XML cannot hold, and no longer than a tag may be.</summary>
    private static string Printable(string text) => string.Concat(text.EnumerateRunes().Take(LongestValue)
        .Select(letter => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString()));
}
