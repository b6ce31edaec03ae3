package org.neo4jitem.cli.store;

import org.neo4jitem.store.result.StoredContent;

/** What one name has stored in one place, as it was just read over Bolt. */
interface Place {
    StoredContent content();

    /** The removal of all that is stored, once its entries have been located among no nodes. */
    Update emptying();
}
