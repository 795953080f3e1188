using static Cityloom.Formats.FieldType;

namespace Cityloom.Formats;

/// <summary>A city as layers of features, the same for every GIS format; docs/formats.md lists them.</summary>
internal static class CityFeatures
{
    private static readonly string[] RoadClasses = Names.All<RoadClass>();

    private delegate void Part<T>(in T component);

    /// <summary>Writes whatever the city has so far.</summary>
    public static void Write(CityLayout city, IFeatureWriter features)
    {
        features.BeginLayer(new("limits", GeometryType.MultiPolygon));
        if (city.Ground is { } ground)
        {
            features.Begin(0);
            features.End(ground.Polygons);
        }

        features.BeginLayer(new("water", GeometryType.MultiPolygon, ("kind", Text)));
        foreach (var (id, (kind, shape)) in city.WaterBodies().Index())
        {
            features.Begin(id);
            features.Add(kind);
            features.End(shape.Polygons);
        }

        WriteDistricts(city, features, withShapes: true);
        WriteDistricts(city, features, withShapes: false);
        if (city.World.Count<PlannedNeighbourhood>() > 0)
            WriteNeighbourhoods(city, features);
        WriteRoads(city, features);

        WriteLayer<Block, Shape>(
            city,
            features,
            new("block", GeometryType.Polygon),
            (in block) => features.Begin(block.Id.Value),
            (in shape) => features.End(shape.Polygons),
            AddedFields.OfBlocks(city, features));
        WriteLots(city, features);
        WriteBuildings(city, features);
    }

    /// <summary>A district with no shape yet is a point in the layer "site".</summary>
    private static void WriteDistricts(CityLayout city, IFeatureWriter features, bool withShapes)
    {
        var added = AddedFields.OfAllocations(city, features);
        bool isDated = BeginLayer<District>(city, features, new(
            withShapes ? "district" : "site",
            withShapes ? GeometryType.MultiPolygon : GeometryType.Point,
            [("use", Text), ("category", Text), ("core", Flag), ("order", Whole), ("site", Place), .. added?.Fields ?? []]));
        foreach (var entity in city.PlacedDistricts().Where(entity => city.World.Has<Shape>(entity) == withShapes))
        {
            var district = city.World.Get<District>(entity);
            var site = city.World.Get<Position>(entity).Point;
            features.Begin(district.Turn);
            features.Add(city.Model[district.Use].Name);
            features.Add(city.Model[district.Use].Category);
            features.Add(district.InCore);
            features.Add(city.World.Get<Placement>(entity).Order);
            features.Add(site);
            added?.Write(entity);
            if (isDated)
                AddYear(features, city.World.TryGet(entity, out Built built) ? built : null);
            if (withShapes)
                features.End(city.World.Get<Shape>(entity).Polygons);
            else
                features.End(site);
        }
    }

    private static void WriteNeighbourhoods(CityLayout city, IFeatureWriter features)
    {
        void Begin(in PlannedNeighbourhood neighbourhood)
        {
            features.Begin(neighbourhood.Id);
            features.Add(neighbourhood.District);
        }

        var (layer, added) =
            (new FeatureLayer("neighbourhood", GeometryType.MultiPolygon, ("district", Whole)), AddedFields.OfAllocations(city, features));
        WriteLayer<PlannedNeighbourhood, Shape>(city, features, layer, Begin, (in shape) => features.End(shape.Polygons), added);
    }

    private static void WriteRoads(CityLayout city, IFeatureWriter features)
    {
        var layer = new FeatureLayer(
            "road",
            GeometryType.LineString,
            ("class", Text), ("from", Whole), ("to", Whole), ("street", Whole), ("width", Real), ("bridge", Flag));
        void Begin(in Road road)
        {
            features.Begin(road.Id);
            features.Add(RoadClasses[(int)road.Class]);
            features.Add(road.From.Value);
            features.Add(road.To.Value);
            features.Add(road.Street);
            features.Add(road.Width);
            features.Add(road.IsBridge);
        }
        WriteLayer<Road, Centreline>(city, features, layer, Begin, (in line) => features.End(line), AddedFields.OfRoads(city, features));
    }

    private static void WriteLots(CityLayout city, IFeatureWriter features)
    {
        var layer = new FeatureLayer(
            "lot", GeometryType.Polygon, ("block", Whole), ("use", Text), ("category", Text), ("kind", Text), ("population", Whole));
        void Begin(in Lot lot)
        {
            features.Begin(lot.Id.Value);
            features.Add(lot.Block.Value);
            features.Add(city.Model[lot.Use].Name);
            features.Add(city.Model[lot.Use].Category);
            features.Add(city.Model.LotKinds[lot.Kind.Index].Name);
            features.Add(lot.Population);
        }
        WriteLayer<Lot, Outline>(city, features, layer, Begin, (in outline) => features.End(new Polygon(outline.Points, [])));
    }

    private static void WriteBuildings(CityLayout city, IFeatureWriter features)
    {
        var layer = new FeatureLayer("building", GeometryType.Polygon, ("lot", Whole), ("use", Text), ("height", Real), ("floors", Whole));
        void Begin(in Building building)
        {
            features.Begin(building.Id);
            features.Add(building.Lot.Value);
            features.Add(city.Model[building.Use].Name);
            features.Add(building.Height);
            features.Add(building.Floors);
        }
        WriteLayer<Building, Outline>(city, features, layer, Begin, (in outline) => features.End(new Polygon(outline.Points, [])));
    }

    private static void WriteLayer<T, TGeometry>(
        CityLayout city, IFeatureWriter features, FeatureLayer layer, Part<T> begin, Part<TGeometry> end, AddedFields? added = null)
    {
        bool isDated = BeginLayer<T>(city, features, added is null ? layer : layer with { Fields = [.. layer.Fields, .. added.Fields] });
        foreach (var chunk in city.World.Query(new QueryDescription().WithAll<T, TGeometry>()))
        {
            var things = chunk.GetSpan<T>();
            var geometries = chunk.GetSpan<TGeometry>();
            var years = chunk.Has<Built>() ? chunk.GetSpan<Built>() : [];
            for (int row = 0; row < chunk.Count; row++)
            {
                begin(things[row]);
                added?.Write(chunk.Entities[row]);
                if (isDated)
                    AddYear(features, years.IsEmpty ? null : years[row]);
                end(geometries[row]);
            }
        }
    }

    /// <returns>Whether the layer has a field for the year, as it does if growth made any of its features.</returns>
    private static bool BeginLayer<T>(CityLayout city, IFeatureWriter features, FeatureLayer layer)
    {
        bool isDated = city.World.CountEntities(new QueryDescription().WithAll<T, Built>()) > 0;
        features.BeginLayer(isDated ? layer with { Fields = [.. layer.Fields, ("year", Whole)] } : layer);
        return isDated;
    }

    private static void AddYear(IFeatureWriter features, Built? built)
    {
        if (built is { } known)
            features.Add(known.Year);
        else
            features.Skip();
    }
}
