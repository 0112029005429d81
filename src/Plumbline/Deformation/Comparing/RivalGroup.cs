namespace Plumbline.Deformation.Comparing;

/// <summary>Marks outside the datum that kept their heights among themselves too.</summary>
/// <param name="Marks">The marks.</param>
/// <param name="Offset">Their mean displacement against the datum, in metres.</param>
/// <param name="IsTie">Whether they are about as many as the datum's.</param>
internal sealed record RivalGroup(int[] Marks, double Offset, bool IsTie)
{
    /// <summary>A group of this share of the datum's size has about as good a claim to be the stable one.</summary>
    private const double ShareOfTie = 0.8;

    /// <summary>From this share, a group that sank is too large to be passed over in silence.</summary>
    private const double ShareOfRival = 0.4;

    /// <summary>
    /// The group with the best claim, if any has one. A group that rose has one however small it is, since a structure
    /// that sinks as a whole is far more common than reference marks that rise together.
    /// </summary>
    /// <param name="groups">The congruent groups, the largest first.</param>
    /// <param name="datum">The marks of the datum.</param>
    /// <param name="changes">The changes in which the groups were found.</param>
    public static RivalGroup? Among(IEnumerable<int[]> groups, int[] datum, MarkChanges changes)
    {
        MarkEstimate[] relative = changes.RelativeTo(changes.IndicesOf(datum));
        RivalGroup Weighed(int[] marks)
        {
            double offset = changes.IndicesOf(marks).Average(i => relative[i].Value);
            return new(marks, offset, IsTie: marks.Length >= ShareOfTie * datum.Length);
        }
        bool HasClaim(RivalGroup group) =>
            group.IsTie
            || (group.Marks.Length > 1 && (group.Offset > 0 || group.Marks.Length >= ShareOfRival * datum.Length));

        IEnumerable<int[]> apart = groups.Where(group => group.Length > 0 && !group.Intersect(datum).Any());
        return apart.Select(Weighed).FirstOrDefault(HasClaim);
    }
}
