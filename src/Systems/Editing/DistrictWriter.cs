namespace Cityloom.Systems;

/// <summary>Writes the limits and the districts that edits make.</summary>
internal sealed class DistrictWriter(CityLayout city)
{
    private const int OutlineCorners = 180;

    /// <summary>A method numbers its districts from 0. Those that are drawn before then start above the most it can have.</summary>
    private const int FirstDrawnId = 2_000_000;

    private readonly IdCounter ids = new(city.World);
    private readonly EntityIndex<District> byId = new(city.World, district => district.Turn);

    private World World => city.World;

    public Entity? Find(int id) => byId.Find(id);

    /// <summary>Replaces the city's ground. A city that has no limits yet gets a circle as its outline.</summary>
    public void SetLimits(Shape ground)
    {
        var directions = Enumerable.Range(0, OutlineCorners).Select(i => Vec2.FromAngle(Math.Tau * i / OutlineCorners));
        if (World.Having<Limits>() is [var limits, ..])
            World.Set(limits, ground);
        else
            World.Create(new Limits([.. directions.Select(direction => direction * (city.Settings.Diameter / 2))]), ground);
    }

    /// <param name="shape">Its ground, in one piece.</param>
    /// <param name="use">Its use; null for open land.</param>
    public Entity Create(Shape shape, UseId? use)
    {
        var place = shape.Polygons[0].InnerPoint;
        var openLand = city.Model.Uses.FirstOrDefault(one => one.Category == "green") ?? city.Model.Uses[0];
        var placement = new Placement(World.Count<Placement>(), new Score(-1, place, 0, 0, 0, 0, 0, 0), null);
        if (city.AwaitsLots && World.CountEntities(DrawnGround.OfTheMethod) == 0)
            ids.Next.District = Math.Max(ids.Next.District, FirstDrawnId);
        var district = World.Create(new District(ids.Next.District++, use ?? openLand.Id, InCore: false), new Position(place), placement);
        World.Add(district, shape, new Built(city.Year));
        byId.Add(district);
        return district;
    }
}
