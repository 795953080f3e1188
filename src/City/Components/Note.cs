using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>Something that a user should know of how the city came out, such as that it has less than was asked for.</summary>
/// <param name="Subject">What it is about, such as highways.</param>
/// <param name="Text">What happened, why, and what to do about it, in a sentence or two.</param>
[Stored("note")]
internal record struct Note(string Subject, string Text)
{
    /// <summary>Adds it to a world, in place of any note on the same subject.</summary>
    public readonly void PutIn(World world)
    {
        string subject = Subject;
        var notes = world.Having<Note>();
        int known = Array.FindIndex(notes, note => world.Get<Note>(note).Subject == subject);
        if (known < 0)
            world.Create(this);
        else
            world.Set(notes[known], this);
    }
}
