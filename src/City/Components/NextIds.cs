namespace Cityloom.City;

/// <summary>The id that the next thing of each kind gets. It only rises, so no id is used twice. A city has one, or none yet.</summary>
[Stored("next-ids")]
internal struct NextIds
{
    public int District;
    public int Junction;
    public int Road;
    public int Street;
    public int Block;
    public int Lot;
    public int Building;
}
