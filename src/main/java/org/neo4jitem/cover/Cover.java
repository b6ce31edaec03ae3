package org.neo4jitem.cover;

import it.unimi.dsi.fastutil.Arrays;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * Communities that may overlap, off-heap: 8 bytes for each node and community, 20 for each membership.
 *
 * <p>Memberships are numbered node by node, a node's strongest first. Members are numbered community by community, in
 * the order of their nodes.
 */
@PublicApi
public final class Cover {
    private final int nodeCount;
    private final IntLists communitiesOfNode;
    private final DoubleArray strengths;
    private final IntLists membersOfCommunity;
    private final IntLists rankOfMember;

    /** Takes over the lists and their strengths, and reorders each node's by strength. */
    Cover(IntLists communitiesOfNode, DoubleArray strengths, int communityCount, Arena arena, Workers workers) {
        this.nodeCount = communitiesOfNode.count();
        this.communitiesOfNode = communitiesOfNode;
        this.strengths = strengths;
        workers.forRanges(nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                if (communitiesOfNode.size(node) > 1) {
                    putStrongestFirst(node);
                }
            }
        });
        membersOfCommunity = communitiesOfNode.transpose(communityCount, arena, workers);
        rankOfMember = Grouping.group(communityCount, nodeCount(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                for (int rank = 0; rank < communitiesOfNode.size(node); rank++) {
                    groups.add(community(firstMembership(node) + rank), rank);
                }
            }
        });
    }

    private Cover(Cover whole, int nodeCount) {
        this.nodeCount = nodeCount;
        communitiesOfNode = whole.communitiesOfNode;
        strengths = whole.strengths;
        membersOfCommunity = whole.membersOfCommunity;
        rankOfMember = whole.rankOfMember;
    }

    /** Takes over the strengths, which stand as the memberships do, and leaves those as they are. */
    public static Cover copying(Numbering numbering, DoubleArray strengths, Arena arena, Workers workers) {
        IntLists lists = numbering.memberships();
        IntLists copy = ListBuilder.build(
                lists.count(), lists.totalSize(), arena, workers, (worker, node, out) -> out.addAll(lists, node));
        return new Cover(copy, strengths, numbering.communityCount(), arena, workers);
    }

    /** A cover given as each node's communities, numbered from 0, and their strengths. */
    public static Cover of(int[][] communitiesOfNode, double[][] strengthsOfNode, Arena arena, Workers workers) {
        LongArray starts = arena.longs(communitiesOfNode.length + 1L);
        for (int node = 0; node < communitiesOfNode.length; node++) {
            starts.set(node, communitiesOfNode[node].length);
        }
        IntArray communities = arena.ints(starts.toPrefixSums());
        DoubleArray strengths = arena.doubles(communities.length());
        int communityCount = 0;
        for (int node = 0; node < communitiesOfNode.length; node++) {
            for (int i = 0; i < communitiesOfNode[node].length; i++) {
                communities.set(starts.get(node) + i, communitiesOfNode[node][i]);
                strengths.set(starts.get(node) + i, strengthsOfNode[node][i]);
                communityCount = Math.max(communityCount, communitiesOfNode[node][i] + 1);
            }
        }
        return new Cover(new IntLists(starts, communities), strengths, communityCount, arena, workers);
    }

    /** The same communities without the nodes that are no members. */
    Cover only(Members members, Arena arena, Workers workers) {
        IntLists lists = members.only(communitiesOfNode, arena, workers);
        DoubleArray kept = arena.unclearedDoubles(lists.totalSize());
        workers.forRanges(nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int rank = 0; rank < lists.size(node); rank++) {
                    kept.set(lists.start(node) + rank, strength(firstMembership(node) + rank));
                }
            }
        });
        return new Cover(lists, kept, communityCount(), arena, workers);
    }

    /** A view that ends after some nodes, beyond which there must be no member. */
    public Cover ofFirst(int nodes) {
        return new Cover(this, nodes);
    }

    public int nodeCount() {
        return nodeCount;
    }

    public int communityCount() {
        return membersOfCommunity.count();
    }

    public long membershipCount() {
        return communitiesOfNode.totalSize();
    }

    public long firstMembership(int node) {
        return communitiesOfNode.start(node);
    }

    /** The membership after a node's last. */
    public long endMembership(int node) {
        return communitiesOfNode.end(node);
    }

    public int community(long membership) {
        return communitiesOfNode.get(membership);
    }

    /** The share of the node's edges that the community explains, above 0 and at most 1. */
    public double strength(long membership) {
        return strengths.get(membership);
    }

    public int size(int community) {
        return membersOfCommunity.size(community);
    }

    public long firstMember(int community) {
        return membersOfCommunity.start(community);
    }

    /** The member after a community's last. */
    public long endMember(int community) {
        return membersOfCommunity.end(community);
    }

    public int node(long member) {
        return membersOfCommunity.get(member);
    }

    /** The membership that a member stands for. */
    public long membership(long member) {
        return firstMembership(node(member)) + rankOfMember.get(member);
    }

    /** A node's membership of a community, or -1. */
    public long membershipOf(int node, int community) {
        long member = membersOfCommunity.find(community, node);
        return member < 0 ? -1 : membership(member);
    }

    /** A heap copy: each community's nodes, ascending. */
    public int[][] toArrays() {
        int[][] communities = new int[communityCount()][];
        for (int community = 0; community < communities.length; community++) {
            communities[community] = membersOfCommunity.toArray(community);
        }
        return communities;
    }

    /** For each community its nodes, ascending. */
    public IntLists members() {
        return membersOfCommunity;
    }

    private void putStrongestFirst(int node) {
        long first = firstMembership(node);
        IntArray communities = communitiesOfNode.values();
        Arrays.quickSort(
                0,
                communitiesOfNode.size(node),
                (a, b) -> {
                    int order = Double.compare(strength(first + b), strength(first + a));
                    return order != 0 ? order : Integer.compare(community(first + a), community(first + b));
                },
                (a, b) -> {
                    int community = community(first + a);
                    double strength = strength(first + a);
                    communities.set(first + a, community(first + b));
                    strengths.set(first + a, strength(first + b));
                    communities.set(first + b, community);
                    strengths.set(first + b, strength);
                });
    }
}
